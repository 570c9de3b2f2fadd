import { get, set, type PanelName, type State } from './store'

export function present(): void {
  set({ present: true, slide: undefined, stage: undefined })
  fillScreen()
}

/** Browsers allow it only after a click or a key, and phones not at all. The mode works without. */
export function fillScreen(): void {
  document.documentElement.requestFullscreen?.().catch(() => undefined)
}

export function stopPresenting(): void {
  set({ present: false, slide: undefined })
  if (document.fullscreenElement) void document.exitFullscreen()
}

/** Brings something on screen, or takes it off if it is there. */
export function toggleSlide(
  slide: NonNullable<State['slide']>,
  panel: PanelName = get().panel,
): void {
  const shown = get().slide === slide && get().panel === panel
  set({ slide: shown ? undefined : slide, panel })
}
