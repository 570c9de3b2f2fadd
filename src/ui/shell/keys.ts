import { turnPage } from '../state/guiding'
import { fillScreen, present, stopPresenting, toggleSlide } from '../state/presenting'
import { get, set } from '../state/store'
import { go, jumpTo, moveBy } from '../state/walking'

/** Controls that use these keys themselves. */
const OWNERS =
  'input, textarea, select, [contenteditable], [role=menu], [role=dialog], [role=tablist], [role=separator]'

type Keys = Record<string, () => unknown>

const CLICKER: Keys = { PageDown: () => turnPage(1), PageUp: () => turnPage(-1) }

const STEPPING: Keys = {
  ArrowLeft: () => moveBy(-1),
  ArrowRight: () => moveBy(1),
  Home: () => jumpTo(0),
  End: () => jumpTo(Infinity),
}

const PRESENTING: Keys = {
  e: () => toggleSlide('editor'),
  m: () => toggleSlide('panel', 'messages'),
  n: () => toggleSlide('panel', 'network'),
  s: () => get().walk?.ownership && toggleSlide('panel', 'snapshots'),
  d: () => toggleSlide('panel', 'derivation'),
  c: () => toggleSlide('panel', 'checks'),
  q: () => toggleSlide('code'),
  g: () => set({ slide: undefined }),
  f: fillScreen,
  p: stopPresenting,
  Escape: () => (get().slide ? set({ slide: undefined }) : stopPresenting()),
}

function actionFor({ key, target }: KeyboardEvent): (() => unknown) | undefined {
  const { walk, stage, guide, embed, present: presenting } = get()
  const owned = !!(target as Element).closest?.(OWNERS)
  if (stage) return key === 'Escape' && !owned ? () => set({ stage: undefined }) : undefined
  // A clicker has to work wherever the focus was left.
  if (presenting && CLICKER[key]) return CLICKER[key]
  if (owned) return undefined
  const choice = /^[1-9]$/.test(key) ? walk?.current.choices[Number(key) - 1] : undefined
  if (choice) return () => go(choice.goal)
  const keys: Keys = {
    ...STEPPING,
    ...((guide !== undefined || embed) && CLICKER),
    ...(presenting ? PRESENTING : { p: present }),
  }
  return keys[key.length === 1 ? key.toLowerCase() : key]
}

/** Listens in the capturing phase, to have the clicker's keys before the editor. */
export function onKey(event: KeyboardEvent): void {
  const action = event.altKey || event.ctrlKey || event.metaKey ? undefined : actionFor(event)
  if (!action) return
  event.preventDefault()
  void action()
}
