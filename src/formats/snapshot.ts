import { DEFAULT_LANGUAGE } from '../syntax'

/** A prefix that fired: in which component, in which definition, and which of its prefixes. */
export type FiringRecord = readonly [component: number, definition: string, ordinal: number]

/** A step as links keep it. It names no state, so it outlasts edits and new versions. */
export interface StepRecord {
  readonly label: string
  readonly exchanged?: string
  readonly firings: readonly FiringRecord[]
  /** Tells apart steps that agree in all of the above, as those of `sum(x: T) tau.P(x)` do. */
  readonly nth?: number
}

/** A model and what one sees of it: the content of a share link or a stored document. */
export interface Snapshot {
  readonly text: string
  readonly lang: string
  readonly name?: string
  readonly process?: string
  readonly constants?: Readonly<Record<string, string>>
  readonly switches?: Readonly<Record<string, boolean>>
  readonly view?: string
  readonly minimize?: string
  readonly mode?: string
  readonly path?: readonly StepRecord[]
  /** How many steps of the path lie behind. All, if it is missing. */
  readonly cursor?: number
  /** By state number, how far the state was dragged from where the layout put it. */
  readonly pins?: Readonly<Record<string, readonly [dx: number, dy: number]>>
  readonly panel?: string
  /** The title of the guided walk that is being followed. */
  readonly guide?: string
  /** Whether states show their whole terms. */
  readonly terms?: boolean
}

type Test = (value: unknown) => boolean

const isText: Test = (value) => typeof value === 'string'
const isTruth: Test = (value) => typeof value === 'boolean'
const isCount: Test = (value) => Number.isSafeInteger(value) && (value as number) >= 0
export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value)
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test)
const tableOf =
  (test: Test): Test =>
  (value) =>
    isObject(value) && Object.values(value).every(test)
const tupleOf =
  (...tests: Test[]): Test =>
  (value) =>
    Array.isArray(value) && tests.every((test, index) => test(value[index]))

const isStep: Test = (step) =>
  isObject(step) &&
  isText(step.label) &&
  optional(isText)(step.exchanged) &&
  listOf(tupleOf(isCount, isText, isCount))(step.firings) &&
  optional(isCount)(step.nth)

const FIELDS: Record<keyof Snapshot, Test> = {
  text: isText,
  lang: isText,
  name: isText,
  process: isText,
  constants: tableOf(isText),
  switches: tableOf(isTruth),
  view: isText,
  minimize: isText,
  mode: isText,
  path: listOf(isStep),
  cursor: isCount,
  pins: tableOf(tupleOf(Number.isFinite, Number.isFinite)),
  panel: isText,
  guide: isText,
  terms: isTruth,
}

/** What can be trusted of stored data. A damaged field is dropped and named, so the text is kept. */
export function readSnapshot(data: unknown): { snapshot: Snapshot; damaged: string[] } | undefined {
  if (!isObject(data) || !isText(data.text)) return undefined
  const present = Object.entries(FIELDS).filter(([field]) => data[field] !== undefined)
  const sound = present.filter(([field, test]) => test(data[field])).map(([field]) => field)
  return {
    snapshot: {
      lang: DEFAULT_LANGUAGE,
      ...Object.fromEntries(sound.map((field) => [field, data[field]])),
    } as Snapshot,
    damaged: present.map(([field]) => field).filter((field) => !sound.includes(field)),
  }
}
