import { capitalised } from '../common/words'
import { COMMANDS, NEW_MODELS, onGraph, type Command } from './commands'
import type { Controller } from './controller'

export const MODE_TITLES = {
  step: 'Step by step',
  whole: 'Whole graph',
  components: 'Components',
  map: 'Map',
} as const

export const LOOK_TITLES = {
  colourByMover: 'Colour arrows by who moves',
  fold: 'Fold alike components into one',
  forecasts: 'Mark the points of no return',
} as const

interface Listed {
  readonly group: string
  readonly command: Command
}

/** Everything that can be done now, the rare things first: the common ones have buttons. */
export function listedCommands(page: Controller, hasColumns = true): Listed[] {
  const { outline } = page.session.state
  const { record, exercise, solve, present, draw, compare, newDrawing } = COMMANDS
  const entries = Object.entries as <Key extends string>(of: Record<Key, string>) => [Key, string][]
  const groups: Record<string, readonly Command[]> = {
    Model: [
      compare,
      COMMANDS.traces,
      draw,
      ...(outline?.translations ?? []).map(({ name, title }): Command => ({
        title: `Translate: ${title}…`,
        can: COMMANDS.export.can,
        run: ({ layout }) => layout.showDialog({ translation: name }),
      })),
    ],
    Teach: [
      record,
      exercise,
      solve,
      page.layout.state.present ? { ...present, title: 'Stop presenting' } : present,
    ],
    Graph: !outline
      ? []
      : [
          ...[COMMANDS.find, COMMANDS.lenses, COMMANDS.options, COMMANDS.legend],
          ...entries(MODE_TITLES).map(([mode, title]): Command => ({
            title,
            can: ({ session }) => mode !== 'components' || session.state.composite,
            run: onGraph(({ document }) => document.setLook({ mode })),
          })),
          ...outline.views.map((view): Command => ({
            title: `View: ${capitalised(view)}`,
            run: onGraph(({ document }) => document.choose({ view, minimize: undefined })),
          })),
          ...outline.minimisations.map((minimize): Command => ({
            title: `Minimise: ${minimize}`,
            run: onGraph(({ document }) => document.choose({ minimize, view: undefined })),
          })),
          ...entries(LOOK_TITLES).map(([look, title]): Command => ({
            title,
            on: ({ document }) => document.state[look],
            run: onGraph(({ document }) => document.setLook({ [look]: !document.state[look] })),
          })),
          COMMANDS.reset,
        ],
    // A presentation has no menu of processes.
    Process: (page.layout.state.present ? (outline?.processes ?? []) : []).map((name): Command => ({
      title: `Process: ${name}`,
      run: onGraph(({ session }) => session.chooseProcess(name)),
    })),
    File: [
      ...[COMMANDS.gallery, ...NEW_MODELS, newDrawing],
      ...[COMMANDS.open, COMMANDS.models, COMMANDS.save, COMMANDS.export],
    ],
    Screen: [
      ...[COMMANDS.zoomIn, COMMANDS.zoomOut, COMMANDS.fit, COMMANDS.tidy, COMMANDS.theme],
      ...(hasColumns ? [COMMANDS.foldEditor, COMMANDS.foldSide] : []),
      COMMANDS.help,
    ],
  }
  return Object.entries(groups).flatMap(([group, commands]) =>
    commands.filter(({ can }) => can?.(page) ?? true).map((command) => ({ group, command })),
  )
}

/** Those with every word of the query at the start of a word, in either spelling. */
export function matching(all: readonly Listed[], query: string): Listed[] {
  const wordsOf = (text: string): string[] =>
    text
      .toLowerCase()
      .replaceAll('iz', 'is')
      .replaceAll('color', 'colour')
      .replaceAll('π', 'pi')
      .match(/\w+/g) ?? []
  const sought = wordsOf(query)
  const within = (text: (one: Listed) => string): Listed[] =>
    all.filter((one) =>
      sought.every((word) => wordsOf(text(one)).some((own) => own.startsWith(word))),
    )
  const byTitle = within(({ command }) => command.title)
  return byTitle.length > 0 ? byTitle : within(({ group, command }) => `${group} ${command.title}`)
}
