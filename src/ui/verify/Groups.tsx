import type { ReactNode } from 'react'
import { tintInk } from '../../layout'
import type { Colouring } from '../../session'
import { Maths } from '../common/text'
import { counted } from '../common/words'
import { tintOf } from '../graph/figures'
import { useSession } from '../state/page'

const MAX_LISTED_CLASSES = 60

export function Groups({
  groups,
  picked,
  onPick,
}: {
  groups: Colouring['groups']
  picked?: number
  onPick: (group?: number) => void
}): ReactNode {
  return (
    <ul className="groups" aria-label="Colours">
      {groups.slice(0, MAX_LISTED_CLASSES).map((group, index) => {
        const tint = tintOf(group, index)
        const isTruth = group.kind === 'satisfying' || group.kind === 'violating'
        const isEmpty = isTruth && group.sizes[0] === 0
        return (
          <li key={index}>
            <button
              type="button"
              aria-pressed={picked === index}
              onClick={() => onPick(picked === index ? undefined : index)}
            >
              <span
                className="swatch"
                style={{
                  background: `var(--${tintInk(tint)})`,
                }}
              >
                {tint.badge}
              </span>
              <span>
                {isTruth && (
                  <span className="muted">
                    {group.kind === 'satisfying' ? 'True' : 'False'} in{' '}
                    {isEmpty ? 'no state' : `${counted(group.sizes[0]!, 'state')}: `}
                  </span>
                )}
                {!isEmpty && <Maths of={group.caption} />}
              </span>
            </button>
          </li>
        )
      })}
      {groups.length > MAX_LISTED_CLASSES && (
        <li className="muted">and {groups.length - MAX_LISTED_CLASSES} more classes</li>
      )}
    </ul>
  )
}

export function ColourBy(props: {
  title: string
  relation: string
  onChoose: (relation: string) => void
}): ReactNode {
  const { outline } = useSession('outline')
  return (
    <label className="colour-by">
      <strong>{props.title}</strong>
      <select
        aria-label="Colour by"
        value={props.relation}
        onChange={({ target }) => props.onChoose(target.value)}
      >
        {outline?.bisimilarities.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </label>
  )
}
