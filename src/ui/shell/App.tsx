import { PanelLeft, PanelRight, X } from 'lucide-react'
import { Tabs } from 'radix-ui'
import { lazy, Suspense, useEffect, type ReactNode, type RefObject } from 'react'
import {
  Group,
  Panel,
  Separator,
  usePanelRef,
  type PanelImperativeHandle,
} from 'react-resizable-panels'
import { IconButton } from '../common/controls'
import { useFields, useIsNarrow } from '../common/hooks'
import { Prose } from '../common/text'
import { capitalised } from '../common/words'
import { EditorPanel } from '../editor/EditorPanel'
import { GraphPanel } from '../graph/GraphPanel'
import { Toolbar } from '../graph/Toolbar'
import { Game } from '../play/Game'
import { CurrentState } from '../simulate/CurrentState'
import { TraceBar } from '../simulate/TraceBar'
import { set, type PhoneTab } from '../state/store'
import { GuideBar } from '../teach/GuideBar'
import { Compare } from '../verify/Compare'
import { Details } from './Details'
import { Header } from './Header'
import './shell.css'

const Lecture = lazy(() => import('../teach/Lecture'))

const graph = (
  <GraphPanel>
    <Toolbar />
    <GuideBar />
  </GraphPanel>
)

type PanelRef = RefObject<PanelImperativeHandle | null>

const toggle = ({ current: panel }: PanelRef): void =>
  void (panel?.isCollapsed() ? panel.expand() : panel?.collapse())

function Columns({ editor, side }: { editor: PanelRef; side: PanelRef }): ReactNode {
  const { enlarged } = useFields('enlarged')
  return (
    <Group orientation="horizontal">
      <Panel panelRef={editor} defaultSize="30%" minSize={220} collapsible>
        <EditorPanel />
      </Panel>
      <Separator className="divider" aria-label="Width of the editor" />
      <Panel minSize={300}>{enlarged ? <Details /> : graph}</Panel>
      <Separator className="divider" aria-label="Width of the side panel" />
      <Panel panelRef={side} defaultSize="29%" minSize={280} collapsible>
        {enlarged ? (
          <CurrentState />
        ) : (
          <Group orientation="vertical">
            <Panel defaultSize="59%" minSize={120} collapsible>
              <CurrentState />
            </Panel>
            <Separator className="divider" aria-label="Height of the current state" />
            <Panel minSize={130} collapsible collapsedSize={38}>
              <Details />
            </Panel>
          </Group>
        )}
      </Panel>
    </Group>
  )
}

const PAGES: Record<PhoneTab, ReactNode> = {
  model: <EditorPanel />,
  graph,
  state: <CurrentState />,
  details: <Details />,
}

function Pages(): ReactNode {
  const { phoneTab } = useFields('phoneTab')
  return (
    <Tabs.Root
      className="details pages"
      value={phoneTab}
      onValueChange={(name) => set({ phoneTab: name as PhoneTab })}
    >
      <Tabs.List className="tab-row" aria-label="Panels">
        {Object.keys(PAGES).map((name) => (
          <Tabs.Trigger key={name} value={name} className="tab">
            {capitalised(name)}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {Object.entries(PAGES).map(([name, page]) => (
        <Tabs.Content key={name} value={name} className="tab-content" tabIndex={-1}>
          {page}
        </Tabs.Content>
      ))}
    </Tabs.Root>
  )
}

export function App(): ReactNode {
  const { stage, notice, name, present, embed } = useFields(
    'stage',
    'notice',
    'name',
    'present',
    'embed',
  )
  const lecture = present || embed
  const narrow = useIsNarrow()
  const [editor, side] = [usePanelRef(), usePanelRef()]
  useEffect(() => {
    document.title = `${name} · Tauscope`
  }, [name])
  return (
    <>
      {!lecture && (
        <Header>
          {!narrow && (
            <IconButton
              icon={PanelLeft}
              className="quiet"
              label="Fold or unfold the editor"
              onClick={() => toggle(editor)}
            />
          )}
          {!narrow && (
            <IconButton
              icon={PanelRight}
              className="quiet"
              label="Fold or unfold the side panel"
              onClick={() => toggle(side)}
            />
          )}
        </Header>
      )}
      <main>
        <div className="workspace" inert={stage !== undefined}>
          {lecture ? (
            <Suspense>
              <Lecture />
            </Suspense>
          ) : (
            <>
              <div className="panels">
                {narrow ? <Pages /> : <Columns editor={editor} side={side} />}
              </div>
              <TraceBar />
            </>
          )}
        </div>
        {stage?.kind === 'compare' && <Compare check={stage.check} />}
        {stage?.kind === 'game' && <Game check={stage.check} human={stage.human} />}
        {notice && (
          <div className="floating notice" role="alert">
            <p tabIndex={0}>
              <Prose>{notice}</Prose>
            </p>
            <IconButton
              icon={X}
              className="quiet"
              label="Dismiss"
              onClick={() => set({ notice: undefined })}
            />
          </div>
        )}
      </main>
    </>
  )
}
