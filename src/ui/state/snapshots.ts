import { writeExampleLink, writeLink, type Kept, type Snapshot } from '../../formats'
import { exampleNamed } from '../gallery'
import { get, PANELS, type Choices } from './store'

export function snapshotOf(choices: Choices): Kept['snapshot'] {
  const { text, language, name, process, view, minimize, mode, cursor, panel, guide } = choices
  const unlessEmpty = <T extends object>(value: T): T | undefined =>
    Object.keys(value).length > 0 ? value : undefined
  const pins = Object.fromEntries(Object.entries(choices.pins).filter(([key]) => /^\d+$/.test(key)))
  return {
    ...{ text, lang: language, name, process, view, minimize, mode, cursor, panel, guide },
    constants: unlessEmpty(choices.constants),
    switches: unlessEmpty(choices.switches),
    path: unlessEmpty(choices.path),
    pins: unlessEmpty(pins),
    terms: choices.terms || undefined,
  }
}

/** All choices but the document itself. */
export function placeIn(snapshot: Snapshot): Omit<Choices, 'text' | 'language' | 'name'> {
  const {
    process,
    view,
    minimize,
    guide,
    constants = {},
    switches = {},
    path = [],
    pins = {},
  } = snapshot
  return {
    ...{ process, view, minimize, guide, constants, switches, path, pins },
    terms: snapshot.terms ?? false,
    cursor: snapshot.cursor ?? path.length,
    mode: (['step', 'whole'] as const).find((mode) => mode === snapshot.mode),
    panel: PANELS.find((panel) => panel === snapshot.panel) ?? 'messages',
  }
}

/** A `short` link names an unchanged example instead of carrying it. */
export function shareLink({ short = false } = {}): string {
  const { walk, stale, name, text } = get()
  const walked = walk && !stale ? { path: walk.path, cursor: walk.cursor } : {}
  const snapshot = snapshotOf({ ...get(), ...walked })
  const example = short ? exampleNamed(name) : undefined
  const fragment =
    example?.text === text ? writeExampleLink(example.name, snapshot) : writeLink(snapshot)
  return `${location.href.split('#')[0]}#${fragment}`
}
