import { Info } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Stats } from '../../session'
import { Flyout } from '../common/controls'
import { useFields } from '../common/hooks'
import { Prose } from '../common/text'
import { counted } from '../common/words'
import { pause, resume } from '../state/exploring'
import { go } from '../state/walking'
import { Legend } from './Legend'

function Counts({ stats }: { stats: Stats }): ReactNode {
  const { states, transitions, deadlocks, stuck, nearestDeadlock, complete } = stats
  return (
    <>
      {counted(states, 'state')} · {counted(transitions, 'transition')} ·{' '}
      {nearestDeadlock === undefined ? (
        counted(deadlocks, 'deadlock')
      ) : (
        <button
          type="button"
          className={stuck > 0 ? 'link bad' : 'link'}
          title={
            stuck > 0
              ? 'Walk to the nearest deadlock'
              : 'Walk to the nearest. All are harmless ends.'
          }
          onClick={() => void go({ kind: 'numbered', number: nearestDeadlock })}
        >
          {counted(deadlocks, 'deadlock')}
        </button>
      )}
      {!complete && (
        <>
          {' '}
          <span className="verdict unknown">partial</span>
        </>
      )}
    </>
  )
}

/** The counts, and all that a reader must know in order not to misread them. */
export function StatusBar({ children }: { children: ReactNode }): ReactNode {
  const { stats, exploring, stale, scene, outline, subject } = useFields(
    'stats',
    'exploring',
    'stale',
    'scene',
    'outline',
    'subject',
  )
  const stopped = exploring ? undefined : stats?.stopped
  const fault = stopped && stats?.fault
  const canGoOn = stats && !stats.complete && !stale && !fault && stopped?.reason !== 'memory'
  const harmless = stats ? stats.deadlocks - stats.stuck : 0
  const notes = [
    ...(scene?.excerpt
      ? [
          `Too large to draw whole: these are ${counted(scene.nodes.length, 'state')} near the current one.`,
        ]
      : []),
    ...(outline?.switches
      .filter(({ name }) => subject?.switches[name])
      .map(({ title }) => `${title}: on.`) ?? []),
    ...(harmless > 0 && stats!.stuck > 0
      ? [`${counted(harmless, 'deadlock is a harmless end', 'deadlocks are harmless ends')}.`]
      : []),
    ...(stats?.assumptions ?? []),
  ]
  return (
    <div className="status-bar">
      {stopped && (
        <p className={`note ${fault ? 'bad' : ''}`}>
          <Prose>{`Exploring stopped: ${stopped.message}${stopped.message.endsWith('?') ? '' : '.'}`}</Prose>{' '}
          {fault && (
            <button
              type="button"
              className="link"
              onClick={() => void go({ kind: 'numbered', number: fault.state })}
            >
              Walk there
            </button>
          )}
        </p>
      )}
      {notes.map((note) => (
        <p className="note" key={note}>
          <Prose>{note}</Prose>
        </p>
      ))}
      <div className="status-row">
        <p role="status" aria-busy={exploring}>
          {stats && <Counts stats={stats} />}
        </p>
        {canGoOn && (
          <button type="button" className="small" onClick={exploring ? () => void pause() : resume}>
            {exploring ? 'Pause' : stopped ? 'Continue' : 'Resume'}
          </button>
        )}
        <div className="toolbar-end">
          {children}
          <Flyout icon={Info} label="Legend" quiet>
            {() => <Legend />}
          </Flyout>
        </div>
      </div>
    </div>
  )
}
