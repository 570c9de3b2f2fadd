import type { Kept, Snapshot } from '../../../formats'
import { DEFAULTS, type Content, type Path } from '../document/document'
import { same } from '../part'

/**
 * - `link`: a share link carries it.
 * - `storage`: the workspace keeps it, and so does the history for a reload.
 * - `back`: Back and Forward restore it within one model. They never take work back.
 * - `entry`: a change of it is an entry of the history.
 */
type Use = 'link' | 'storage' | 'back' | 'entry'

const WORK = ['link', 'storage'] as const
const PLACE = [...WORK, 'back'] as const
const VIEW = [...PLACE, 'entry'] as const

const FIELDS: Record<keyof Content, readonly Use[]> = {
  text: WORK,
  lang: WORK,
  name: WORK,
  graphs: WORK,
  pins: WORK,
  stateText: WORK,
  colourByMover: WORK,
  relationLines: WORK,
  fold: WORK,
  forecasts: WORK,
  checkLimits: WORK,
  handIn: WORK,
  practice: WORK,
  exercise: VIEW,
  drawing: VIEW,
  process: VIEW,
  view: VIEW,
  minimize: VIEW,
  centre: VIEW,
  formerStart: PLACE,
  constants: PLACE,
  switches: PLACE,
  mode: PLACE,
  lens: PLACE,
  path: PLACE,
  cursor: PLACE,
  loop: PLACE,
  panel: PLACE,
  guide: PLACE,
  branches: ['storage', 'back'],
  runs: ['storage'],
}

/** A browser stores a few megabytes for a site, and a step takes about 70 bytes. */
const MAX_BRANCH_STEPS = 2_000

export const fieldsFor = (use: Use): (keyof Content)[] =>
  (Object.keys(FIELDS) as (keyof Content)[]).filter((field) => FIELDS[field].includes(use))

export function pick(content: Content, use: Use): Content {
  return Object.fromEntries(fieldsFor(use).map((field) => [field, content[field]])) as Content
}

export function snapshotOf(content: Content, use: 'link' | 'storage'): Kept['snapshot'] {
  let room = MAX_BRANCH_STEPS
  const fits = ({ length }: Path): boolean => length <= room && (room -= length) >= 0
  const branches = content.branches.filter(fits)
  const runs = Object.entries(content.runs).filter(([, run]) =>
    fits([run.path, ...run.branches].flat()),
  )
  const chosen = Object.entries(pick({ ...content, branches, runs: Object.fromEntries(runs) }, use))
  return Object.fromEntries(
    chosen.filter(([field, value]) => !same(value, DEFAULTS[field as keyof typeof DEFAULTS])),
  ) as Kept['snapshot']
}

export function contentOf(snapshot: Snapshot): Content {
  const { text, lang, name = `model.${lang}`, path = [], cursor = path.length, terms } = snapshot
  const given = Object.entries(snapshot).filter(([, value]) => value !== undefined)
  const content = {
    ...DEFAULTS,
    ...(terms && { stateText: 'term' as const }),
    ...Object.fromEntries(given),
    ...{ lang, name, cursor },
    // The editor knows one kind of line break, and offsets must agree with it.
    text: text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n'),
  }
  return pick(content, 'storage')
}

/** What tells one entry of the history from the next. The moves of a game do not. */
export function viewOf(content: Content): unknown {
  const { centre, panel } = content
  const shown = centre && [centre.kind, 'check' in centre ? centre.check : panel]
  return { ...pick(content, 'entry'), centre: shown }
}
