import * as v from 'valibot'
import { DEFAULT_LANGUAGE } from '../syntax'
import { HAND_IN } from './answers'

/** A prefix that fired: in which component, in which definition, and which of its prefixes. */
type FiringRecord = readonly [component: number, definition: string, ordinal: number]

/** A step as links keep it. It names no state, so it outlasts edits and new versions. */
export interface StepRecord {
  readonly label: string
  readonly exchanged?: string
  readonly firings: readonly FiringRecord[]
  /** Tells apart steps that agree in all of the above, as those of `sum(x: T) tau.P(x)` do. */
  readonly nth?: number
}

export const MODES = ['step', 'whole', 'components', 'map'] as const
export const PANELS = ['messages', 'derivation', 'network', 'snapshots', 'checks'] as const

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0))
const finite = v.pipe(v.number(), v.finite())
const table = <T>(value: v.GenericSchema<T>): v.GenericSchema<Readonly<Record<string, T>>> =>
  v.record(v.string(), value)
const list = <T>(item: v.GenericSchema<T>): v.GenericSchema<readonly T[]> => v.array(item)

const names = list(v.string())
const path = list<StepRecord>(
  v.object({
    label: v.string(),
    exchanged: v.optional(v.string()),
    firings: list<FiringRecord>(v.tuple([count, v.string(), count])),
    nth: v.optional(count),
  }),
)
/** Where each state stands, or in old data how far it was dragged from where the layout put it. */
const pins = table<{ readonly x: number; readonly y: number } | readonly [dx: number, dy: number]>(
  v.union([v.object({ x: finite, y: finite }), v.tuple([finite, finite])]),
)

const FIELDS = {
  lang: v.string(),
  name: v.string(),
  process: v.string(),
  constants: table(v.string()),
  switches: table(v.boolean()),
  view: v.string(),
  minimize: v.string(),
  mode: v.picklist(MODES),
  /** Types to ignore, components to keep, and actions to hide. */
  lens: v.object({ ignore: v.optional(names), keep: v.optional(names), hide: v.optional(names) }),
  /** Whether alike components share one automaton. */
  fold: v.boolean(),
  /** Whether the points of no return are marked. */
  forecasts: v.boolean(),
  /** The run as it was walked. After an edit, only its beginning may exist. */
  path,
  /** How many steps of the path lie behind. All, if it is missing. */
  cursor: count,
  /** The steps of the path that can repeat for ever, and the ids of the components that they starve. */
  loop: v.object({ from: count, to: count, starved: v.optional(list(count)) }),
  /** Runs that the user left by choosing otherwise. */
  branches: list(path),
  /** By process, the run that the user left it with. */
  runs: table(v.object({ path, cursor: count, branches: list(path) })),
  /** By the check's text, a state limit that the user raised. */
  checkLimits: table(count),
  /** By process and view, what the user made of a graph: pins by mode, and both by state identity. */
  graphs: table(v.object({ pins: v.optional(table(pins)), names: v.optional(table(v.string())) })),
  panel: v.picklist(PANELS),
  /** What fills the centre in place of the graph. A check goes by its text. */
  centre: v.variant('kind', [
    v.object({ kind: v.literal('panel') }),
    v.object({
      kind: v.literal('comparison'),
      check: v.string(),
      by: v.optional(v.string()),
      /** Whether graphs are drawn whole that are too large to read. */
      everyState: v.optional(v.boolean()),
    }),
    v.object({
      kind: v.literal('traces'),
      processes: v.pipe(v.array(v.string()), v.minLength(1), v.maxLength(2)),
      depth: count,
      silent: v.optional(v.boolean()),
      /** The check among whose views it is. */
      of: v.optional(v.string()),
    }),
    v.object({
      kind: v.literal('working'),
      check: v.string(),
      by: v.optional(v.string()),
      part: v.optional(count),
      stage: v.optional(count),
    }),
    v.object({ kind: v.literal('strategy'), check: v.string() }),
    v.object({
      kind: v.literal('game'),
      check: v.string(),
      human: v.picklist(['attacker', 'defender']),
      moves: list(v.union([count, v.literal('computer')])),
    }),
  ]),
  /** The title of the guided walk that is being followed. */
  guide: v.string(),
  /** The title of the exercise that takes the model's place, or empty for the list of them. */
  exercise: v.string(),
  /** Answers that came with the sheet, and are shown in place of the reader's own. */
  handIn: HAND_IN,
  /** The kind of exercise that the text was made up for, and from which seed. */
  practice: v.object({ kind: v.string(), seed: count }),
  /** Whether the model's arrows are being drawn. */
  drawing: v.boolean(),
  stateText: v.picklist(['auto', 'number', 'name', 'components', 'term']),
  colourByMover: v.boolean(),
  /** Whether a comparison draws its relation as lines. */
  relationLines: v.boolean(),
  /** From the first release, and only read: pins by state number, and `stateText: 'term'`. */
  pins,
  terms: v.boolean(),
}

/** A model and what one sees of it: the content of a share link or a stored document. */
export type Snapshot = {
  readonly text: string
  readonly lang: string
  /** It names no process, and means the one that the first release opened. */
  readonly formerStart?: true
} & {
  readonly [Field in keyof typeof FIELDS]?: v.InferOutput<(typeof FIELDS)[Field]>
}

/** Data without it is from the first release, which opened another process by default. */
const REVISION = 2

export const writeSnapshot = ({ formerStart, ...snapshot }: Snapshot): object =>
  formerStart ? snapshot : { ...snapshot, revision: REVISION }

/** What can be trusted of stored data. A damaged field is dropped and named, so the text is kept. */
export function readSnapshot(data: unknown): { snapshot: Snapshot; damaged: string[] } | undefined {
  if (!v.is(v.looseObject({ text: v.string() }), data)) return undefined
  const read = Object.entries(FIELDS)
    .filter(([field]) => data[field] !== undefined)
    .map(([field, schema]) => ({ field, ...v.safeParse(schema, data[field]) }))
  const sound = read.flatMap(({ field, success, output }) => (success ? [[field, output]] : []))
  const snapshot: Snapshot = {
    text: data.text,
    lang: DEFAULT_LANGUAGE,
    ...Object.fromEntries(sound),
  }
  const isFormer = data.revision === undefined && snapshot.process === undefined
  return {
    snapshot: isFormer ? { ...snapshot, formerStart: true } : snapshot,
    damaged: read.flatMap(({ field, success }) => (success ? [] : field)),
  }
}
