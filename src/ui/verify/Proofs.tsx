import type { ReactNode } from 'react'
import type { EvidenceView } from '../../session'
import { Prose } from '../common/text'

const MAX_SHOWN_PAIRS = 50
/** A longer strategy starts folded, so that it does not push the other checks out of sight. */
const MAX_OPEN_LINES = 4

export function Strategy({
  lines,
  open,
}: {
  lines: NonNullable<EvidenceView['strategy']>['lines']
  open: boolean
}): ReactNode {
  return (
    <details className="proof" open={open || lines.length <= MAX_OPEN_LINES}>
      <summary>How the attacker wins</summary>
      {lines.map(({ depth, text }, index) => (
        <p key={index} style={{ marginLeft: `${Math.min(depth, 6)}em` }}>
          <Prose>{text}</Prose>
        </p>
      ))}
    </details>
  )
}

export function Pairs({
  title,
  pairs,
}: {
  title: string
  pairs: EvidenceView['pairs']
}): ReactNode {
  if (!pairs) return null
  return (
    <details className="proof">
      <summary>{title}</summary>
      {pairs.slice(0, MAX_SHOWN_PAIRS).map(([left, right], index) => (
        <p key={index}>
          <code>{left}</code> with <code>{right}</code>
        </p>
      ))}
      <p className="muted">
        {pairs.length > MAX_SHOWN_PAIRS && `There are ${pairs.length - MAX_SHOWN_PAIRS} more. `}
        Each process is also related to itself.
      </p>
    </details>
  )
}
