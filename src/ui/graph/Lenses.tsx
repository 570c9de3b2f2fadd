import type { ReactNode } from 'react'
import { listOf } from '../../formats'
import type { Lens, LensOffers } from '../../session'
import { Field, Tick } from '../common/controls'
import { capitalised, counted } from '../common/words'
import { page, useAnswer, useDocument, useSession } from '../state/page'

/** No frame shows more states than this at a size that reads. */
const MAX_READABLE = 70

function useOffers(wanted: boolean): LensOffers | undefined {
  const { stats, exploring } = useSession('stats', 'exploring')
  return useAnswer('lenses', wanted && !exploring ? stats?.states : undefined).result
}

function Offer({ lens, title, states }: LensOffers['offers'][number]): ReactNode {
  return (
    <button type="button" className="link" onClick={() => page.document.lookThrough(lens, 'whole')}>
      {capitalised(title)}: {counted(states, 'state')}
    </button>
  )
}

/** Under a picture that is too large to read, or that is seen through a lens. */
export function LensOffer(): ReactNode {
  const { scene } = useSession('scene')
  const kind = scene?.overview?.kind
  const crowded = scene?.mode === 'whole' && !kind && scene.nodes.length > MAX_READABLE
  const offers = useOffers(crowded)?.offers.slice(0, 2) ?? []
  const link = (title: string, lens: Lens): ReactNode => (
    <button type="button" className="link" onClick={() => page.document.lookThrough(lens)}>
      {title}
    </button>
  )
  if (kind === 'lens') return link('Show every state', { ignore: [], keep: [] })
  const { ignored = [], next } = scene?.overview?.values ?? {}
  const more = scene && scene.nodes.length > MAX_READABLE / 4 && next
  if (ignored.length > 0)
    return (
      <>
        {link('Show them', { ignore: [] })}
        {more && <> · {link(`Ignore ${more} too`, { ignore: [...ignored, more] })}</>}
      </>
    )
  if (more) return link(`Ignore the values of ${more}`, { ignore: [more] })
  if (offers.length === 0) return null
  return (
    <>
      Too large to read?{' '}
      {offers.map((offer, index) => [index > 0 && ' · ', <Offer key={offer.title} {...offer} />])}
    </>
  )
}

export function Lenses(): ReactNode {
  const { lens: own, mode } = useDocument('lens', 'mode')
  const { values } = useSession('scene').scene?.overview ?? {}
  const lens = { ignore: values?.ignored, ...own }
  const found = useOffers(true)
  const { types = [], components = [] } = useAnswer('lenses', 0).result ?? {}
  const ticks = (
    field: 'ignore' | 'keep',
    options: readonly string[],
    values = options,
  ): ReactNode =>
    options.map((option, index) => {
      const [chosen = [], value] = [lens[field], values[index]!]
      const others = chosen.filter((other) => other !== value && other !== option)
      const shown = mode === 'components' && field === 'ignore' ? mode : 'whole'
      return (
        <Tick
          key={value}
          checked={others.length < chosen.length}
          onChange={(on) =>
            page.document.lookThrough({ [field]: on ? [...others, value] : others }, shown)
          }
        >
          {option}
        </Tick>
      )
    })
  return (
    <div className="form lenses">
      {types.length > 0 && (
        <fieldset>
          <legend>Ignore the values of</legend>
          {ticks('ignore', types)}
        </fieldset>
      )}
      {components.length > 1 && (
        <fieldset>
          <legend>Keep only</legend>
          {ticks(
            'keep',
            components,
            components.map((_, index) => String(index + 1)),
          )}
        </fieldset>
      )}
      <label>
        Hide actions
        <Field
          className="code"
          placeholder="a, b"
          value={lens.hide?.join(', ') ?? ''}
          onCommit={(text) => page.document.lookThrough({ hide: listOf(text) })}
        />
      </label>
      {!!found?.offers.length && (
        <fieldset>
          <legend>Small enough to read</legend>
          {found.offers.map((offer) => (
            <Offer key={offer.title} {...offer} />
          ))}
        </fieldset>
      )}
    </div>
  )
}
