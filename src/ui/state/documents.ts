import type { Link, Snapshot } from '../../formats'
import { DEFAULT_LANGUAGE, SYNTAXES } from '../../syntax'
import { exampleNamed, type Example } from '../gallery'
import { startGuide } from './guiding'
import { keep } from './keeping'
import { reopen } from './opening'
import { placeIn } from './snapshots'
import { BLANK, get, set, type State } from './store'
import { newId, type Entry } from './workspace'

/** Opens another document. The user's own work is in the workspace before it leaves the screen. */
export function show(snapshot: Snapshot, extra: Partial<State> = {}): Promise<void> {
  keep()
  const known = Object.hasOwn(SYNTAXES, snapshot.lang)
  const language = known ? snapshot.lang : DEFAULT_LANGUAGE
  const documentId = extra.documentId ?? newId()
  set({
    ...BLANK,
    ...placeIn(snapshot),
    ...{ language, documentId, keptAs: documentId },
    // The editor knows one kind of line break, and offsets must agree with it.
    text: snapshot.text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n'),
    name: snapshot.name ?? `model.${language}`,
    ...extra,
    ...(!known && {
      notice: `There is no language \`${snapshot.lang}\` here, so the text is read as CCS.`,
    }),
  })
  return reopen()
}

function snapshotOfExample({ name, language, text }: Example): Snapshot {
  return { text, lang: language, name: `${name}.${language}` }
}

export function openExample(example: Example, address = `#example=${example.name}`): void {
  void show(snapshotOfExample(example), { hint: example.line, address })
}

export function openText(
  text: string,
  lang: string,
  name: string,
  extra: Partial<State> = {},
): Promise<void> {
  return show({ text, lang, name }, { phoneTab: 'model', ...extra })
}

export function openKept({ id, snapshot }: Entry, extra: Partial<State> = {}): void {
  void show(snapshot, { edited: true, keptAs: id, ...extra })
}

/** Says why not, if the link cannot be opened. */
export function openLink(
  link: Exclude<Link, { kind: 'none' }>,
  address: string,
): string | undefined {
  if (link.kind === 'broken') return link.message
  const example = link.kind === 'example' ? exampleNamed(link.name!) : undefined
  if (link.kind === 'example' && !example)
    return `There is no example called \`${link.name}\`. See Examples for those that there are.`
  const { damaged, snapshot } = link
  const notice =
    damaged.length > 0
      ? `Parts of this link are damaged and were left out: ${damaged.join(', ')}.`
      : undefined
  const shown = show(
    { ...snapshot, ...(example && snapshotOfExample(example)) },
    { notice, address, hint: example?.line },
  )
  const { documentId } = get()
  const { guide, path } = snapshot
  if (guide !== undefined && !path)
    void shown.then(() =>
      get().documentId === documentId ? startGuide(guide, { quietly: true }) : undefined,
    )
  return undefined
}
