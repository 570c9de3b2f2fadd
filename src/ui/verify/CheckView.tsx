import type { ReactNode } from 'react'
import { lazily, UNAVAILABLE } from '../common/lazily'
import { Game } from '../play/Game'
import type { Centre } from '../state/document/document'
import { Compare } from './Compare'
import { BackToGraph } from './StageFrame'

const Unavailable = (): ReactNode => (
  <section className="stage">
    <div className="stage-head">
      <BackToGraph />
      <p>{UNAVAILABLE}</p>
    </div>
  </section>
)
const Traces = lazily(() => import('./Traces'), Unavailable)
const Working = lazily(() => import('./Working'), Unavailable)

/** A check or a table in the centre, in the app or in a presentation. */
export function CheckView({ centre }: { centre: Exclude<Centre, { kind: 'panel' }> }): ReactNode {
  if (centre.kind === 'traces') return <Traces {...centre} />
  if (centre.kind === 'game') return <Game {...centre} />
  if (centre.kind === 'comparison') return <Compare key={centre.check} {...centre} />
  return <Working key={centre.kind + centre.check} {...centre} />
}
