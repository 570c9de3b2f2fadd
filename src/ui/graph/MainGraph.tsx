import { DropdownMenu } from 'radix-ui'
import { useMemo, useState, type CSSProperties, type ReactNode } from 'react'
import type { Emphasis, Point } from '../../layout'
import type { Scene, SceneNode } from '../../session'
import { singly } from '../common/clicks'
import { MenuItem } from '../common/controls'
import { Maths } from '../common/text'
import { counted, plain } from '../common/words'
import { Outcomes } from '../simulate/Choices'
import { page, useAnswer, useDocument, useLoop, useSession } from '../state/page'
import { pinsOn } from '../state/session/exploration'
import type { SessionState } from '../state/session/state'
import { Canvas } from './Canvas'
import { Contents } from './Contents'
import type { Hit } from './pointer'
import { emphasisOfRun } from './run-emphasis'

/** The map opens no larger area. */
const MAX_OPENED = 300

const MARKS = {
  stuck: 'Deadlock',
  finished: 'An end',
  terminated: 'Terminated',
  error: 'ERROR',
  fault: 'Its steps cannot be computed',
  divergent: 'Can go on silently for ever',
}

const { stepper, exploration } = page.session

const opens = ({ members }: SceneNode): boolean =>
  !!members && members.count > 1 && members.count <= MAX_OPENED

function tap(hit: Hit, { overview }: Scene): void {
  // A click on the region that the run is in opens it.
  if (
    overview?.kind === 'map' &&
    'node' in hit &&
    opens(hit.node) &&
    overview.current[0]?.key === hit.node.key
  )
    return exploration.expand(hit.node.key, true)
  if (overview) {
    const target = 'node' in hit ? { key: hit.node.key } : { edge: hit.edge.id, name: hit.name }
    return void stepper.go({ kind: 'drawn', target })
  }
  const key = 'node' in hit ? hit.node.key : hit.edge.source
  const apart = page.session.state.scene?.nodes.find((node) => node.key === key)?.process
  if (apart) return page.session.chooseProcess(apart)
  void stepper.go(
    'node' in hit
      ? { kind: 'state', key: hit.node.key }
      : { kind: 'edge', source: hit.edge.source, target: hit.edge.target, name: hit.name },
  )
}

/** The graph that is stepped through. */
export function MainGraph({
  scene,
  session,
}: {
  scene: NonNullable<SessionState['scene']>
  session: number
}): ReactNode {
  const { walk, pointed, subject, suggestedMode } = useSession(
    'walk',
    'pointed',
    'subject',
    'suggestedMode',
  )
  const { graphs, mode = suggestedMode } = useDocument('graphs', 'mode')
  // What is hovered or has its menu open is a state of one session only.
  const [hovered, setHovered] = useState<{ session: number; hit?: Hit }>()
  const [menu, setMenu] = useState<{ session: number; node: SceneNode; at: Point }>()
  const pins = useMemo(() => pinsOn(graphs, { scene, subject }), [graphs, scene, subject])
  const loop = useLoop()
  const emphasis = useMemo(
    (): Emphasis => emphasisOfRun(walk!, scene, pointed, loop),
    [walk, pointed, scene, loop],
  )
  // The canvas shows the last scene until it has laid this one out.
  const isDrawn = (hit: Hit): boolean =>
    'node' in hit
      ? scene.nodes.some(
          ({ key, identity }) => key === hit.node.key && identity === hit.node.identity,
        )
      : scene.edges.some(({ id }) => id === hit.edge.id)
  const point = (pointing: Hit | undefined): void => {
    const hit = pointing && isDrawn(pointing) ? pointing : undefined
    setHovered({ session, hit })
    if (!hit || 'node' in hit) return stepper.point()
    if (!scene.overview) return void stepper.pointAtEdge(hit.edge, hit.name)
    const move = scene.overview.moves.find(({ arrows }) =>
      arrows.some(({ edge, name }) => edge === hit.edge.id && name === hit.name),
    )
    const choice = walk?.current.choices.find(
      ({ edge, drawnAs }) => edge === move?.edge && drawnAs === move.name,
    )
    stepper.point(choice)
  }
  return (
    <Canvas
      {...{ scene, emphasis, pins }}
      epoch={session}
      subject={scene.subject}
      awaiting={scene.mode !== mode}
      label={`Graph of ${counted(scene.nodes.length, 'state')}`}
      onTap={singly((hit) => isDrawn(hit) && tap(hit, scene))}
      onPoint={point}
      onMenu={(node, at) => isDrawn({ node, at }) && !scene.parts && setMenu({ session, node, at })}
      onPin={(dragged) => exploration.pin(dragged)}
      onCramped={() => exploration.preferSteps()}
      onRoom={(planned, room, cramped) => exploration.fitComponents(planned, room, cramped)}
    >
      {menu?.session === session ? (
        <StateMenu {...menu} scene={scene} onClose={() => setMenu(undefined)} />
      ) : (
        hovered?.session === session && hovered.hit && <Tip hit={hovered.hit} scene={scene} />
      )}
      {scene.overview && (
        <Contents scene={scene} onChoose={(node) => tap({ node, at: { x: 0, y: 0 } }, scene)} />
      )}
    </Canvas>
  )
}

function Tip({ hit, scene }: { hit: Hit; scene: Scene }): ReactNode {
  const { walk } = useSession('walk')
  const node = 'node' in hit ? hit.node : undefined
  const details = useAnswer(
    'details',
    scene.overview && (scene.parts || node?.members) ? undefined : node?.key,
  ).result
  const term = details?.term ?? node?.term
  const choice =
    'edge' in hit && !scene.overview
      ? walk?.current.choices.find(
          ({ edge, drawnAs }) => edge === hit.edge.id && drawnAs === hit.name,
        )
      : undefined
  if (!term && !node?.members && !choice?.participants.length) return null
  return (
    <div
      className="floating tip"
      style={{ '--x': `${hit.at.x}px`, '--y': `${hit.at.y}px` } as CSSProperties}
    >
      {choice && <Outcomes choice={choice} />}
      {node?.mark && <strong>{MARKS[node.mark]}</strong>}
      {term && <Maths of={term} className="term" />}
      {node?.members && (
        <span className="muted">
          Stands for {counted(node.members.count, 'state')}:{' '}
          {node.members.some.map(plain).join(', ')}
          {node.members.count > node.members.some.length && ', …'}
        </span>
      )}
      {details?.members && (
        <span className="muted">Stands for {counted(details.members.count, 'state')}</span>
      )}
    </div>
  )
}

/** An empty name gives the state its own back. */
function Rename({
  node,
  at,
  onClose,
}: {
  node: SceneNode
  at: Point
  onClose: () => void
}): ReactNode {
  const commit = (name: string): void => {
    exploration.nameState(node.identity, name.trim())
    onClose()
  }
  return (
    <input
      className="floating rename"
      style={{ '--x': `${at.x}px`, '--y': `${at.y}px` } as CSSProperties}
      aria-label="Name of the state"
      ref={(input) => void setTimeout(() => input?.focus())}
      maxLength={40}
      placeholder={node.namedBy === 'user' ? String(node.number ?? '') : plain(node.text)}
      defaultValue={node.namedBy === 'user' ? plain(node.text) : ''}
      onBlur={({ target }) => commit(target.value)}
      onKeyDown={(event) => {
        event.stopPropagation()
        if (event.key === 'Escape') event.currentTarget.value = event.currentTarget.defaultValue
        if (event.key === 'Enter' || event.key === 'Escape') event.currentTarget.blur()
      }}
    />
  )
}

function StateMenu({
  node,
  at,
  scene,
  onClose,
}: {
  node: SceneNode
  at: Point
  scene: Scene
  onClose: () => void
}): ReactNode {
  const [renaming, setRenaming] = useState(false)
  const kind = scene.overview?.kind
  const target = { key: node.key }
  if (renaming) return <Rename node={node} at={at} onClose={onClose} />
  return (
    <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
      <DropdownMenu.Trigger asChild>
        <span style={{ position: 'absolute', left: at.x, top: at.y }} />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="floating menu" align="start" aria-label="State">
          <MenuItem
            onSelect={() =>
              node.process
                ? page.session.chooseProcess(node.process)
                : void stepper.go(kind ? { kind: 'drawn', target } : { kind: 'state', ...target })
            }
          >
            {node.process ? 'Start here' : 'Walk here'}
          </MenuItem>
          {kind !== 'map' && (
            <MenuItem onSelect={(event) => (event.preventDefault(), setRenaming(true))}>
              Rename
            </MenuItem>
          )}
          {kind !== 'lens' && (
            <>
              <MenuItem
                onSelect={() => exploration.expand(node.key, true)}
                disabled={kind ? !opens(node) : node.undrawn === 0}
              >
                Expand
              </MenuItem>
              <MenuItem
                onSelect={() => exploration.expand(node.key, false)}
                disabled={!!kind && !!node.members}
              >
                Collapse
              </MenuItem>
            </>
          )}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  )
}
