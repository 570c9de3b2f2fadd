import { useLayoutEffect, useState, useSyncExternalStore, type RefObject } from 'react'

export function useSize(ref: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 })
  // Measured at once as well, so that the first picture is whole, also for an export.
  useLayoutEffect(() => {
    const element = ref.current!
    const measure = (): void => {
      const { clientWidth: width, clientHeight: height } = element
      setSize((old) => (old.width === width && old.height === height ? old : { width, height }))
    }
    const observer = new ResizeObserver(measure)
    measure()
    observer.observe(element)
    return () => observer.disconnect()
  }, [ref])
  return size
}

const narrow = matchMedia('(max-width: 899px), (max-height: 479px)')

function watchWidth(changed: () => void): () => void {
  narrow.addEventListener('change', changed)
  return () => narrow.removeEventListener('change', changed)
}

export const isNarrow = (): boolean => narrow.matches

export function useIsNarrow(): boolean {
  return useSyncExternalStore(watchWidth, isNarrow)
}
