import { ChevronLeft, ChevronRight } from 'lucide-react'
import { Tabs } from 'radix-ui'
import {
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  type ComponentProps,
  type ReactNode,
} from 'react'
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels'
import { isEditing } from '../common/focus'
import { useIsNarrow, useSize } from '../common/hooks'
import { lazily } from '../common/lazily'
import { capitalised } from '../common/words'
import { useDrawing } from '../drawing/use-drawing'
import { EditorPanel } from '../editor/EditorPanel'
import { GraphPanel } from '../graph/GraphPanel'
import { Toolbar } from '../graph/Toolbar'
import { CurrentState } from '../simulate/CurrentState'
import { TraceBar } from '../simulate/TraceBar'
import { COMMANDS } from '../state/commands'
import type { PhoneTab } from '../state/layout/layout'
import { page, useDocument, useLayout, useSession } from '../state/page'
import { isLarge } from '../state/session/offered'
import { GuideBar } from '../teach/GuideBar'
import { Lecture } from '../teach/Lecture'
import { CheckView } from '../verify/CheckView'
import { CommandButton, useCommand } from './commands'
import { Details, Failures } from './Details'
import { Foldable } from './Foldable'
import { Dialogs, Header } from './Header'
import { Notices } from './Notices'
import './shell.css'

const SheetPage = lazily(() => import('../exercises/SheetPage'))

function SheetBar(): ReactNode {
  return (
    useCommand(COMMANDS.solve).can && (
      <p className="sheet-bar">
        This model has exercises. <CommandButton command={COMMANDS.solve} className="link" />
      </p>
    )
  )
}

function Graph(): ReactNode {
  const drawing = useDrawing()
  if (drawing) return drawing
  return (
    <GraphPanel>
      <Toolbar />
      <SheetBar />
      <GuideBar />
    </GraphPanel>
  )
}

/** The state above the tabs. A lone component leaves them more of the height. */
function Side(): ReactNode {
  const { walk, composite } = useSession('walk', 'composite')
  const share = walk && (composite ? '59%' : '42%')
  const state = usePanelRef()
  const given = useRef('59%')
  useEffect(() => {
    if (share && share !== given.current) state.current!.resize((given.current = share))
  }, [state, share])
  return (
    <Group orientation="vertical">
      <Panel panelRef={state} defaultSize="59%" minSize={120} collapsible>
        <CurrentState />
      </Panel>
      <Separator className="divider" aria-label="Height of the current state" />
      <Panel minSize={130} collapsible collapsedSize={38}>
        <Details />
      </Panel>
    </Group>
  )
}

/** Below this width, a check's large graphs cannot be read beside the editor. */
const ROOMY = 1500

/** Folds the editor for a large model's check, unless it is in use, and brings it back after. */
function useRoomForCheck(covered: boolean): void {
  const crowded = isLarge(useSession('stats')) && covered
  const lent = useRef(false)
  useEffect(() => {
    const needed = crowded && innerWidth < ROOMY && !page.layout.state.folded.editor
    if (needed && !lent.current && !isEditing()) page.layout.fold('editor', (lent.current = true))
    if (!covered && lent.current) page.layout.fold('editor', (lent.current = false))
  }, [covered, crowded])
}

/** A check's view lies over all but the editor. */
function Columns({ covered }: { covered: boolean }): ReactNode {
  const enlarged = useDocument('centre').centre?.kind === 'panel'
  const { folded } = useLayout('folded')
  useRoomForCheck(covered)
  const group = useRef<HTMLDivElement>(null)
  const room = useSize(group).width
  const [drags, setDrags] = useState(0)
  return (
    <Group
      orientation="horizontal"
      elementRef={group}
      onLayoutChanged={(_, { isUserInteraction }) => isUserInteraction && setDrags(drags + 1)}
    >
      <Foldable
        name="editor"
        {...{ room, drags }}
        onWidth={(width) => document.body.style.setProperty('--editor-width', `${width}px`)}
      >
        <EditorPanel />
      </Foldable>
      <Separator className="divider" aria-label="Width of the editor" />
      <Panel minSize={360} className="centre">
        <CommandButton
          command={COMMANDS.foldEditor}
          icon={folded.editor ? ChevronRight : ChevronLeft}
          className="handle"
        />
        <div className="centre-view" inert={covered} hidden={covered}>
          {enlarged ? <Details /> : <Graph />}
          <CommandButton
            command={COMMANDS.foldSide}
            icon={folded.side ? ChevronLeft : ChevronRight}
            className="handle right"
          />
        </div>
      </Panel>
      <Separator className="divider" aria-label="Width of the side panel" inert={covered} />
      <Foldable name="side" {...{ room, drags }} inert={covered}>
        {enlarged ? <CurrentState /> : <Side />}
      </Foldable>
    </Group>
  )
}

function Pages(): ReactNode {
  const { phoneTab } = useLayout('phoneTab')
  const pages: Record<PhoneTab, ReactNode> = {
    model: <EditorPanel />,
    graph: useDocument('centre').centre?.kind === 'panel' ? <Details /> : <Graph />,
    state: <CurrentState />,
    details: <Details />,
  }
  return (
    <Tabs.Root
      className="details pages"
      value={phoneTab}
      onValueChange={(name) => page.layout.showPhoneTab(name as PhoneTab)}
    >
      <Tabs.List className="tab-row" aria-label="Panels">
        {Object.keys(pages).map((name) => (
          <Tabs.Trigger key={name} value={name} className="tab">
            {capitalised(name)}
            {name === 'details' && <Failures />}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {Object.entries(pages).map(([name, content]) => (
        <Tabs.Content key={name} value={name} className="tab-content" tabIndex={-1}>
          {content}
        </Tabs.Content>
      ))}
    </Tabs.Root>
  )
}

/** A check's view. It hands the focus back to the button that opened it. */
function Cover(props: ComponentProps<typeof CheckView>): ReactNode {
  const [opener] = useState(() => document.activeElement)
  useEffect(
    () => () => {
      if (opener instanceof HTMLButtonElement && document.activeElement === document.body)
        opener.focus({ preventScroll: true })
    },
    [opener],
  )
  return (
    <div className={useIsNarrow() ? 'cover' : 'cover beside'}>
      <CheckView {...props} />
    </div>
  )
}

/** The first stop of the Tab key. */
function SkipLink(): ReactNode {
  const skip = (): void => {
    page.layout.fold('side', false)
    page.layout.showPhoneTab('state')
    requestAnimationFrame(() =>
      [...document.querySelectorAll<HTMLElement>('.choice')]
        .find((one) => !one.closest('[inert]'))
        ?.focus(),
    )
  }
  return (
    <button type="button" className="skip primary" onClick={skip}>
      Skip to the transitions
    </button>
  )
}

export function App(): ReactNode {
  const { name, centre, exercise } = useDocument('name', 'centre', 'exercise')
  const { present, embed } = useLayout('present', 'embed')
  const narrow = useIsNarrow()
  const covered = !!centre && centre.kind !== 'panel'
  useEffect(() => {
    document.title = `${name} · Tauscope`
  }, [name])
  // The canvas reads its colours from the root when it starts.
  useLayoutEffect(() => {
    document.documentElement.toggleAttribute('data-present', present)
    return () => document.documentElement.removeAttribute('data-present')
  }, [present])
  if (exercise !== undefined) return <SheetPage />
  return present || embed ? (
    <main>
      <Lecture />
      <Notices />
      <Dialogs />
    </main>
  ) : (
    <>
      <SkipLink />
      <Header />
      <main>
        <div className="workspace" inert={covered && narrow}>
          <div className="panels">{narrow ? <Pages /> : <Columns covered={covered} />}</div>
          {!covered && <TraceBar />}
        </div>
        {covered && <Cover centre={centre} />}
        <Notices />
      </main>
    </>
  )
}
