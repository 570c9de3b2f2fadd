import { hasExercises } from '../../formats'
import { SYNTAXES } from '../../syntax'
import type { Controller } from './controller'
import type { PanelName } from './document/document'
import { finishDrawing } from './drawing'
import type { CameraMove, Dialog, Tool } from './layout/layout'
import { offersPanel } from './session/offered'

export interface Command {
  /** The name of its button or menu item. */
  readonly title: string
  /** As `KeyboardEvent.key` has them, letters in lower case. */
  readonly keys?: readonly string[]
  /** Its keys work only then. */
  readonly during?: 'presenting' | 'stepping' | 'guiding'
  /** Its line in the help, if it has keys and the title does not say enough. */
  readonly help?: string
  can?(page: Controller): boolean
  /** Whether what it shows is on screen. */
  on?(page: Controller): boolean
  run(page: Controller, key?: string): unknown
}

const hasGraph = ({ session }: Controller): boolean =>
  !session.state.stale && !!session.state.subject
const cursorOf = ({ session }: Controller): number => session.state.walk?.cursor ?? 0
const lengthOf = ({ session }: Controller): number => session.state.walk?.path.length ?? 0
const isStepping = ({ document }: Controller): boolean =>
  (document.state.centre?.kind ?? 'panel') === 'panel'

const dialog = (title: string, name: Dialog): Command => ({
  title,
  run: ({ layout }) => layout.showDialog(name),
})

/** What changes the graph also brings it on screen, from behind a check, a drawing or another tab. */
export function onGraph(change: (page: Controller) => void): Command['run'] {
  return (page) => {
    page.document.setDrawing(false)
    page.layout.showPhoneTab('graph')
    if (page.layout.state.slide === 'code') page.layout.showSlide()
    change(page)
  }
}

const tool = (title: string, name: Tool): Command => ({
  title,
  can: ({ session }) => !!session.state.subject,
  run: onGraph(({ layout }) => layout.showDialog(name)),
})

const camera = (title: string, move: CameraMove, keys?: string[]): Command => ({
  ...{ title, keys },
  can: ({ document: { state } }) =>
    state.centre ? state.centre.kind !== 'panel' && state.centre.kind !== 'traces' : !state.drawing,
  run: ({ layout }) => layout.moveCamera(move),
})

/** Puts a panel in the centre, or takes it out if it is there. */
function panel(title: string, name: PanelName): Command {
  const on: Command['on'] = ({ document, layout }) =>
    document.state.centre?.kind === 'panel' &&
    document.state.panel === name &&
    layout.state.slide !== 'code'
  return {
    ...{ title, on, keys: [name[0]!], during: 'presenting' },
    can: ({ document, session }) => offersPanel(name, document.state, session.state),
    run(page) {
      page.document.show(on(page) ? undefined : { kind: 'panel' }, name)
      if (page.layout.state.slide === 'code') page.layout.showSlide()
    },
  }
}

function slide(title: string, key: string, name: 'editor' | 'code'): Command {
  const on: Command['on'] = ({ layout }) => layout.state.slide === name
  return {
    ...{ title, on, keys: [key], during: 'presenting' },
    run: (page) => page.layout.showSlide(on(page) ? undefined : name),
  }
}

/** A clicker has only these two keys, so they also lead back from whatever cannot be stepped. */
function turn(direction: 'next' | 'previous'): Command['run'] {
  return (page) => {
    if (page.layout.state.slide === 'code') return page.layout.showSlide()
    const { drawing, centre } = page.document.state
    if (drawing && !centre) return finishDrawing(page)
    if (isStepping(page)) return page.session.guides[direction]()
    return page.session.views.click(direction === 'next' ? 1 : -1)
  }
}

function setPresenting({ document, layout, session, browser }: Controller, present: boolean): void {
  layout.setDisplay({ present })
  browser.fillScreen(present)
  // In the app, the panel that a walk shows is a tab.
  const { centre, panel } = document.state
  if (session.guides.guidance?.guide.panel === panel && (centre?.kind ?? 'panel') === 'panel')
    document.settle({ centre: present ? { kind: 'panel' } : undefined })
}

const TABLE = {
  take: {
    title: 'Take that transition or move',
    keys: [...'123456789'],
    run: (page, key) =>
      page.document.state.centre?.kind === 'game'
        ? page.session.views.type(Number(key) - 1)
        : isStepping(page) && page.session.stepper.take(Number(key) - 1),
  },
  back: {
    title: 'Back',
    keys: ['ArrowLeft'],
    during: 'stepping',
    help: 'Back along the trace',
    can: (page) => cursorOf(page) > 0,
    run: ({ session }) => session.stepper.moveBy(-1),
  },
  forward: {
    title: 'Forward',
    keys: ['ArrowRight'],
    during: 'stepping',
    help: 'Forward along the trace',
    can: ({ session }) => session.stepper.canAdvance,
    run: ({ session }) => session.stepper.moveBy(1),
  },
  start: {
    title: 'To the start of the trace',
    keys: ['Home'],
    during: 'stepping',
    run: ({ session }) => session.stepper.jumpTo(0),
  },
  end: {
    title: 'To the end of the trace',
    keys: ['End'],
    during: 'stepping',
    run: ({ session }) => session.stepper.jumpTo(Infinity),
  },
  reset: {
    title: 'Reset',
    can: (page) => page.document.state.path.length > 0,
    run: ({ session }) => session.stepper.follow([]),
  },
  present: {
    title: 'Present',
    keys: ['p'],
    help: 'Start or stop presenting',
    run: (page) => setPresenting(page, !page.layout.state.present),
  },
  leave: {
    title: 'Leave the editor, the view or the presentation',
    keys: ['Escape'],
    run(page) {
      const { document, layout, session } = page
      if (session.state.moving ?? (session.state.opening && document.state.minimize))
        session.cancel()
      else if (layout.state.slide) layout.showSlide()
      else if (document.state.centre) document.show()
      else if (layout.state.present) setPresenting(page, false)
    },
  },
  next: {
    title: 'Next',
    keys: ['PageDown'],
    during: 'guiding',
    help: 'On along the guided walk, the trace, or the views of a check',
    run: turn('next'),
  },
  previous: {
    title: 'Previous',
    keys: ['PageUp'],
    during: 'guiding',
    help: 'Back along it',
    can: (page) => cursorOf(page) > 0 || !isStepping(page),
    run: turn('previous'),
  },
  graph: {
    title: 'Graph',
    keys: ['g'],
    during: 'presenting',
    on: ({ document, layout }) => !document.state.centre && !layout.state.slide,
    run: ({ document, layout }) => (document.show(), layout.showSlide()),
  },
  editor: slide('Editor', 'e', 'editor'),
  messages: panel('Messages', 'messages'),
  network: panel('Network', 'network'),
  snapshots: panel('Snapshots', 'snapshots'),
  derivation: panel('Derivation', 'derivation'),
  checks: panel('Checks', 'checks'),
  code: { ...slide('QR code', 'q', 'code'), can: ({ layout }) => layout.state.present },
  fullScreen: {
    title: 'Full screen',
    keys: ['f'],
    during: 'presenting',
    run: ({ browser }) => browser.fillScreen(true),
  },
  zoomIn: camera('Zoom in', 'in', ['+']),
  zoomOut: camera('Zoom out', 'out', ['-']),
  fit: camera('Fit to screen', 'fit', ['0']),
  tidy: camera('Tidy', 'tidy'),
  find: tool('Find a state', 'find'),
  lenses: tool('Lenses', 'lenses'),
  options: tool('Graph options', 'options'),
  legend: tool('Legend', 'legend'),
  foldEditor: { title: 'Fold or unfold the editor', run: ({ layout }) => layout.fold('editor') },
  foldSide: { title: 'Fold or unfold the side panel', run: ({ layout }) => layout.fold('side') },
  widen: {
    title: 'Widen the graph, or show the panels',
    can: ({ layout }) => !layout.state.present && !layout.state.embed,
    on: ({ layout }) => layout.isWide,
    run: ({ layout }) => layout.widen(),
  },
  theme: { title: 'Light or dark theme', run: ({ browser }) => browser.toggleTheme() },
  commands: dialog('Commands', 'commands'),
  gallery: dialog('Examples', 'gallery'),
  help: dialog('Syntax and keys', 'help'),
  export: {
    ...dialog('Export', 'export'),
    can: (page) => {
      const { colouring, game, working } = page.session.state
      return isStepping(page) || page.document.state.centre?.kind === 'traces'
        ? hasGraph(page)
        : !!(colouring.result ?? game.result ?? working.result)
    },
  },
  open: { title: 'Open a file…', run: ({ files }) => files.pick() },
  traces: {
    title: 'Table of traces',
    can: hasGraph,
    run: ({ document, session }) => document.showTraces([session.state.subject!.process]),
  },
  compare: { title: 'Compare with a file…', can: hasGraph, run: ({ files }) => files.compare() },
  models: {
    title: 'Your models…',
    run: ({ library, layout }) => (library.keep(), library.list(), layout.showDialog('models')),
  },
  save: { title: 'Save', run: ({ files }) => files.save() },
  exercise: { ...dialog('Make an exercise…', 'exercise'), can: hasGraph },
  solve: {
    title: 'See it as students do',
    can: ({ document }) => hasExercises(document.state.text),
    run: ({ document }) => document.showExercise(''),
  },
  draw: {
    title: 'Draw states and arrows',
    run({ document, layout }) {
      if (document.state.lang !== 'ccs')
        return layout.notify('A drawing is written as CCS. Start one with File, New drawing.')
      document.setDrawing(true)
      layout.showPhoneTab('graph')
    },
  },
  newDrawing: {
    title: 'New drawing',
    run: ({ library }) =>
      library.open({ text: 'state s0;\n', lang: 'ccs', name: 'drawing.ccs', drawing: true }),
  },
  record: {
    title: 'Save trace as walk',
    can: (page) => hasGraph(page) && lengthOf(page) > 0 && !page.session.state.subject!.minimize,
    run: ({ session }) => session.guides.record(),
  },
} satisfies Record<string, Command>

/** What buttons, menus, keys and the help offer. */
export const COMMANDS: Readonly<Record<keyof typeof TABLE, Command>> = TABLE

export const NEW_MODELS = Object.entries(SYNTAXES).map(([lang, { title, starter }]): Command => ({
  title: `New ${title} model`,
  run: ({ library }) => library.open({ text: starter, lang }, {}, 'model'),
}))

/** `text` takes all keys for itself, and a `widget`, such as a row of tabs, the arrows and letters. */
export type Focus = 'text' | 'widget' | 'page'

export function commandFor(page: Controller, key: string, focus: Focus): Command | undefined {
  const command = Object.values(COMMANDS).find(({ keys }) => keys?.includes(key))
  const { present, embed } = page.layout.state
  // A sheet has keys of its own, and none of these may show what is behind it.
  const ofPresenting = [COMMANDS.present, COMMANDS.leave, COMMANDS.fullScreen]
  if (page.document.state.exercise !== undefined && !(present && ofPresenting.includes(command!)))
    return undefined
  // A clicker has to work wherever the focus was left.
  if (!command || (present && command.during === 'guiding')) return command
  if (focus === 'text' || (focus === 'widget' && command !== COMMANDS.take && key !== 'Escape'))
    return undefined
  const { guide, centre } = page.document.state
  const active = {
    presenting: present && (command.can?.(page) ?? true),
    stepping: isStepping(page),
    guiding: embed || guide !== undefined || centre?.kind === 'working',
  }
  return !command.during || active[command.during] ? command : undefined
}
