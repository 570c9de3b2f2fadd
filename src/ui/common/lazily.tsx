import { useEffect, useState, type ComponentType, type ReactNode } from 'react'

export const UNAVAILABLE = 'This could not be loaded. Check the connection, and reload the page.'

/** A component whose code is fetched when it is first shown. `Unavailable` stands in if that fails. */
export function lazily<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
  Unavailable: ComponentType<Props> = () => <p className="empty">{UNAVAILABLE}</p>,
): ComponentType<Props> {
  // Not by `Suspense`, which holds what has arrived back for 300 ms.
  let loaded: { default: ComponentType<Props> } | undefined
  return function Lazy(props): ReactNode {
    const [module, setModule] = useState(loaded)
    useEffect(() => {
      if (module) return
      void load()
        .catch(() => ({ default: Unavailable }))
        .then((found) => setModule((loaded ??= found)))
    }, [module])
    return module && <module.default {...props} />
  }
}
