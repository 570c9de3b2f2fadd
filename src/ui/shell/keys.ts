import { get, set } from '../state/store'
import { go, jumpTo, moveBy } from '../state/walking'

/** Controls that use these keys themselves. */
const OWNERS =
  'input, textarea, select, [contenteditable], [role=menu], [role=dialog], [role=tablist], [role=separator]'

export function onKey(event: KeyboardEvent): void {
  const { key, target, altKey, ctrlKey, metaKey, defaultPrevented } = event
  const { walk, stage } = get()
  if (altKey || ctrlKey || metaKey || defaultPrevented || (target as Element).closest?.(OWNERS))
    return
  if (stage && key === 'Escape') set({ stage: undefined })
  if (stage || !walk) return
  const choice = /^[1-9]$/.test(key) ? walk.current.choices[Number(key) - 1] : undefined
  const moves: Record<string, () => Promise<void>> = {
    ArrowLeft: () => moveBy(-1),
    ArrowRight: () => moveBy(1),
    Home: () => jumpTo(0),
    End: () => jumpTo(walk.path.length),
  }
  if (choice ? go(choice.goal) : moves[key]?.()) event.preventDefault()
}
