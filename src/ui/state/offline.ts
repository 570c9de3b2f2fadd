import { get, set, useStore } from './store'

/**
 * Stores the app for use without a network. A newer version waits until every tab of this one is
 * closed, so nothing reloads in a lecture and no tab loses the files that it still has to load.
 */
export async function prepareForOffline(): Promise<void> {
  if (import.meta.env.DEV || get().embed) return
  const registration = await navigator.serviceWorker?.register('./sw.js').catch(() => undefined)
  if (!registration) return
  const check = (): void => {
    if (registration.waiting && navigator.serviceWorker.controller) announce()
  }
  registration.addEventListener('updatefound', () =>
    registration.installing?.addEventListener('statechange', check),
  )
  check()
}

let announced = false

function announce(): void {
  if (announced) return
  announced = true
  const stop = useStore.subscribe(say)
  function say(): void {
    if (get().present || get().notice) return
    stop()
    set({ notice: 'A new version of Tauscope is ready. It starts once all its tabs are closed.' })
  }
  say()
}
