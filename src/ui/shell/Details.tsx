import { Maximize2, Minimize2 } from 'lucide-react'
import { Tabs } from 'radix-ui'
import type { ReactNode } from 'react'
import { IconButton } from '../common/controls'
import { useFields, useIsNarrow } from '../common/hooks'
import { capitalised } from '../common/words'
import { Derivation } from '../simulate/Derivation'
import { Messages } from '../simulate/Messages'
import { Network } from '../simulate/Network'
import { Snapshots } from '../simulate/Snapshots'
import { PANELS, set, useStore, type PanelName } from '../state/store'
import { GuideBar } from '../teach/GuideBar'
import { Checks } from '../verify/Checks'

/** The panels that have something to show for this model. */
export function usePanels(): readonly PanelName[] {
  const owning = useStore(({ walk }) => walk?.ownership !== undefined)
  return PANELS.filter((name) => name !== 'snapshots' || owning)
}

export function PanelContent({ name, zoom = 1 }: { name: PanelName; zoom?: number }): ReactNode {
  const { walk, epoch } = useFields('walk', 'epoch')
  const contents: Record<PanelName, ReactNode> = {
    messages: walk && <Messages walk={walk} />,
    derivation: walk && <Derivation key={walk.cursor} proof={walk.derivation} />,
    network: walk && <Network key={epoch} picture={walk.current} zoom={zoom} />,
    snapshots: walk?.ownership && (
      <Snapshots key={epoch} ownership={walk.ownership} cursor={walk.cursor} />
    ),
    checks: <Checks />,
  }
  return contents[name] ?? contents.messages
}

/** The tabs that look at the run and the model in other ways. */
export function Details(): ReactNode {
  const { panel, enlarged, guide, checks, stale } = useFields(
    'panel',
    'enlarged',
    'guide',
    'checks',
    'stale',
  )
  const narrow = useIsNarrow()
  const panels = usePanels()
  const failing = stale ? 0 : checks.filter(({ result }) => result?.verdict === 'fails').length
  return (
    <Tabs.Root
      className="details"
      value={panels.includes(panel) ? panel : panels[0]}
      onValueChange={(name) => set({ panel: name as PanelName })}
    >
      <div className="tab-row">
        <Tabs.List aria-label="Details">
          {panels.map((name) => (
            <Tabs.Trigger key={name} value={name} className="tab">
              {capitalised(name)}
              {name === 'checks' && failing > 0 && (
                <span className="verdict fails" aria-hidden>
                  {failing}
                </span>
              )}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {!narrow && (
          <IconButton
            icon={enlarged ? Minimize2 : Maximize2}
            className="quiet"
            label={enlarged ? 'Back to the graph' : 'Enlarge'}
            onClick={() => set({ enlarged: !enlarged })}
          />
        )}
      </div>
      {enlarged && !narrow && guide !== undefined && <GuideBar />}
      {panels.map((name) => (
        <Tabs.Content key={name} value={name} className="tab-content" tabIndex={-1}>
          <PanelContent name={name} zoom={enlarged && !narrow ? 1.3 : 1} />
        </Tabs.Content>
      ))}
    </Tabs.Root>
  )
}
