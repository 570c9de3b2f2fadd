import { useEffect, useLayoutEffect, useState, useSyncExternalStore, type RefObject } from 'react'
import { useShallow } from 'zustand/react/shallow'
import { Declined } from '../../worker/client'
import type { Method, ProgressOf, RequestOf, ResultOf } from '../../worker/protocol'
import { engine } from '../state/engine'
import { useStore, type State } from '../state/store'

/** Some fields of the store. The component renders again only when one of them changes. */
export function useFields<Key extends keyof State>(...keys: Key[]): Pick<State, Key> {
  return useStore(
    useShallow(
      (state) => Object.fromEntries(keys.map((key) => [key, state[key]])) as Pick<State, Key>,
    ),
  )
}

export interface Answer<M extends Method> {
  readonly result?: ResultOf<M>
  readonly progress?: ProgressOf<M>
  readonly refusal?: string
}

/** Asks the engine, again whenever the request or the session changes, and cancels on leaving. */
export function useAnswer<M extends Method>(
  method: M,
  request: RequestOf<M> | undefined,
): Answer<M> {
  const epoch = useStore((state) => state.epoch)
  const question = JSON.stringify({ epoch, request })
  const [answer, setAnswer] = useState<Answer<M> & { question?: string }>({})
  useEffect(() => {
    const asked = (JSON.parse(question) as { request?: RequestOf<M> }).request
    if (asked === undefined) return
    const controller = new AbortController()
    engine
      .call(method, asked, {
        signal: controller.signal,
        onProgress: (progress) => setAnswer({ question, progress }),
      })
      .then(
        (result) => result && setAnswer({ question, result }),
        (error: unknown) => {
          if (!(error instanceof Declined)) throw error
          setAnswer({ question, refusal: error.message })
        },
      )
    return () => controller.abort()
  }, [method, question])
  return answer.question === question ? answer : {}
}

export function useSize(ref: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 })
  // Measured at once as well, so that the first picture is whole, also for an export.
  useLayoutEffect(() => {
    const measure = (): void => {
      const { clientWidth: width, clientHeight: height } = ref.current ?? {
        clientWidth: 0,
        clientHeight: 0,
      }
      setSize((old) => (old.width === width && old.height === height ? old : { width, height }))
    }
    const observer = new ResizeObserver(measure)
    measure()
    observer.observe(ref.current!)
    return () => observer.disconnect()
  }, [ref])
  return size
}

const narrow = matchMedia('(max-width: 899px)')

function watchWidth(changed: () => void): () => void {
  narrow.addEventListener('change', changed)
  return () => narrow.removeEventListener('change', changed)
}

export function useIsNarrow(): boolean {
  return useSyncExternalStore(watchWidth, () => narrow.matches)
}
