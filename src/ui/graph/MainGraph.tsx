import { DropdownMenu } from 'radix-ui'
import { useMemo, useState, type CSSProperties, type ReactNode } from 'react'
import type { Point } from '../../layout'
import type { SceneNode } from '../../session'
import { MenuItem } from '../common/controls'
import { useAnswer, useFields } from '../common/hooks'
import { Maths } from '../common/text'
import { counted } from '../common/words'
import { Outcomes } from '../simulate/Choices'
import { pin, preferSteps, setOpen } from '../state/exploring'
import type { State } from '../state/store'
import { go, pointAtEdge, pointAtNothing } from '../state/walking'
import { Canvas } from './Canvas'
import type { Hit } from './graph-view'
import type { Emphasis } from './looks'
import { emphasisOfRun } from './run-emphasis'

const MARKS = {
  stuck: 'Deadlock',
  finished: 'An end',
  terminated: 'Terminated',
  fault: 'Its steps cannot be computed',
  divergent: 'Can go on silently for ever',
}

function tap(hit: Hit): void {
  void go(
    'node' in hit
      ? { kind: 'state', key: hit.node.key }
      : { kind: 'edge', source: hit.edge.source, target: hit.edge.target, name: hit.name },
  )
}

/** The graph that is stepped through. */
export function MainGraph({ scene }: { scene: NonNullable<State['scene']> }): ReactNode {
  const { walk, pointed, pins, epoch } = useFields('walk', 'pointed', 'pins', 'epoch')
  const [hovered, setHovered] = useState<Hit>()
  const [menu, setMenu] = useState<{ node: SceneNode; at: Point }>()
  const current = epoch === scene.epoch
  const emphasis = useMemo(
    (): Emphasis => (walk && current ? { ...emphasisOfRun(walk, scene), pointed } : {}),
    [walk, pointed, scene, current],
  )
  const point = (hit: Hit | undefined): void => {
    setHovered(hit)
    if (hit && 'edge' in hit && current) void pointAtEdge(hit.edge, hit.name)
    else pointAtNothing()
  }
  return (
    <Canvas
      {...{ scene, emphasis, pins }}
      epoch={scene.epoch}
      subject={scene.subject}
      label={`Graph of ${counted(scene.nodes.length, 'state')}`}
      onTap={(hit) => current && tap(hit)}
      onPoint={point}
      onMenu={(node, at) => setMenu({ node, at })}
      onPin={pin}
      onCramped={preferSteps}
    >
      {hovered && current && !menu && <Tip hit={hovered} />}
      {menu && <StateMenu {...menu} onClose={() => setMenu(undefined)} />}
    </Canvas>
  )
}

function Tip({ hit }: { hit: Hit }): ReactNode {
  const { walk } = useFields('walk')
  const node = 'node' in hit ? hit.node : undefined
  const details = useAnswer('details', node?.key).result
  const choice =
    'edge' in hit
      ? walk?.current.choices.find(({ edge, name }) => edge === hit.edge.id && name === hit.name)
      : undefined
  if (!details && !choice?.participants.length) return null
  return (
    <div
      className="floating tip"
      style={{ '--x': `${hit.at.x}px`, '--y': `${hit.at.y}px` } as CSSProperties}
    >
      {choice && <Outcomes choice={choice} />}
      {node?.mark && <strong>{MARKS[node.mark]}</strong>}
      {details && <Maths of={details.term} className="term" />}
      {details?.members && (
        <span className="muted">Stands for {counted(details.members.count, 'state')}</span>
      )}
    </div>
  )
}

function StateMenu({
  node,
  at,
  onClose,
}: {
  node: SceneNode
  at: Point
  onClose: () => void
}): ReactNode {
  return (
    <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
      <DropdownMenu.Trigger asChild>
        <span style={{ position: 'absolute', left: at.x, top: at.y }} />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="floating menu" align="start" aria-label="State">
          <MenuItem onSelect={() => void go({ kind: 'state', key: node.key })}>Walk here</MenuItem>
          <MenuItem onSelect={() => setOpen(node.key, true)} disabled={node.undrawn === 0}>
            Expand
          </MenuItem>
          <MenuItem onSelect={() => setOpen(node.key, false)}>Collapse</MenuItem>
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  )
}
