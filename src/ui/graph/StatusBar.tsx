import type { ReactNode, Ref } from 'react'
import type { Stats } from '../../session'
import { Prose } from '../common/text'
import { counted } from '../common/words'
import { page, useSession } from '../state/page'
import { LensOffer } from './Lenses'
import { SwitchNotice } from './SwitchNotice'
import { Tools } from './Tools'

function Counts({ stats }: { stats: Stats }): ReactNode {
  const { states, transitions, deadlocks, stuck, nearestDeadlock, complete } = stats
  return (
    <>
      <span className="unwrapped">{counted(states, 'state')} ·</span>{' '}
      <span className="unwrapped">{counted(transitions, 'transition')} ·</span>{' '}
      {nearestDeadlock === undefined ? (
        <span className="unwrapped">{counted(deadlocks, 'deadlock')}</span>
      ) : (
        <button
          type="button"
          className={stuck > 0 ? 'link bad' : 'link'}
          title={
            stuck > 0
              ? 'Walk to the nearest deadlock'
              : 'Walk to the nearest. All are harmless ends.'
          }
          onClick={() =>
            void page.session.stepper.go({ kind: 'numbered', number: nearestDeadlock })
          }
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

/** All that a reader must know in order not to misread the counts. */
export function StatusNotes(): ReactNode {
  const { stats, exploring, scene, outline, subject } = useSession(
    'stats',
    'exploring',
    'scene',
    'outline',
    'subject',
  )
  const stopped = exploring ? undefined : stats?.stopped
  const fault = stopped && stats?.fault
  const harmless = stats ? stats.deadlocks - stats.stuck : 0
  const notes = [
    ...(scene?.overview?.notices ?? []),
    ...(stats?.unreachable
      ? [
          `${counted(stats.unreachable, 'state')} cannot be reached from \`${subject?.process}\`. Click one to start there.`,
        ]
      : []),
    ...(stats?.timed
      ? ['Time (`1`) passes wherever no τ is enabled. Its idle loops are not drawn.']
      : []),
    ...(subject?.hide
      ? [`Hidden: ${subject.hide.map((action) => `\`${action}\``).join(', ')}.`]
      : []),
    ...(scene?.excerpt && !scene.overview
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
    <>
      {stopped && (
        <p className={`note ${fault ? 'bad' : ''}`}>
          <Prose>{`Exploring stopped: ${stopped.message}${stopped.message.endsWith('?') ? '' : '.'}`}</Prose>{' '}
          {fault && (
            <button
              type="button"
              className="link"
              onClick={() =>
                void page.session.stepper.go({ kind: 'numbered', number: fault.state })
              }
            >
              Walk there
            </button>
          )}
        </p>
      )}
      <p className="note">
        {notes.length > 0 && <Prose>{`${notes.join(' ')} `}</Prose>}
        <LensOffer />
      </p>
      <SwitchNotice />
    </>
  )
}

/** `slot` gets the place for the camera's buttons. */
export function StatusRow({ slot }: { slot: Ref<HTMLDivElement> }): ReactNode {
  const { stats, exploring, stale } = useSession('stats', 'exploring', 'stale')
  const { exploration } = page.session
  const stopped = exploring ? undefined : stats?.stopped
  const hopeless = stopped?.reason === 'fault' || stopped?.reason === 'memory'
  return (
    <div className={`status-row ${stale ? 'stale' : ''}`}>
      <p role="status" aria-busy={exploring}>
        {stats && <Counts stats={stats} />}
      </p>
      {stats && !stats.complete && !stale && !hopeless && (
        <button
          type="button"
          className="small"
          onClick={() => void exploration[exploring ? 'pause' : 'resume']()}
        >
          {exploring ? 'Pause' : stopped ? 'Continue' : 'Resume'}
        </button>
      )}
      <div className="toolbar-end">
        <div className="camera" ref={slot} />
        <Tools />
      </div>
    </div>
  )
}
