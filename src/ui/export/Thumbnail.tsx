import { useEffect, useRef, useState, type ReactNode } from 'react'
import { exampleNamed } from '../gallery'
import type { Miniature } from './miniature'

function Shape({ states, lines }: Miniature): ReactNode {
  const lengths = lines.map(([from, to]) => Math.hypot(to.x - from.x, to.y - from.y))
  const radius = Math.min(
    0.11,
    0.42 / Math.sqrt(states.length),
    0.35 * (Math.max(0, ...lengths) || 1),
  )
  const line = ([from, to]: Miniature['lines'][number]): string =>
    from === to
      ? `M${from.x} ${from.y}a${1.6 * radius} ${1.6 * radius} 0 1 1 0 0.01`
      : `M${from.x} ${from.y}L${to.x} ${to.y}`
  const dot = ({ x, y, initial, mark }: Miniature['states'][number], index: number): ReactNode => {
    const [colour, growth] = initial
      ? ['accent', 0.04]
      : mark === 'stuck'
        ? ['bad-solid', 0.02]
        : ['muted', 0]
    return <circle key={index} cx={x} cy={y} r={radius + growth} fill={`var(--${colour})`} />
  }
  return (
    <>
      <path
        d={lines.map(line).join('')}
        fill="none"
        stroke="var(--wire)"
        strokeWidth={radius * 0.36}
      />
      {states.map(dot).reverse()}
    </>
  )
}

/** The shape of an example's graph, explored and laid out once it scrolls into view. */
export function Thumbnail({ name }: { name: string }): ReactNode {
  const frame = useRef<SVGSVGElement>(null)
  const [drawn, setDrawn] = useState<{ name: string; miniature?: Miniature }>()
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => {
      const example = exampleNamed(name)
      if (!example || !entries.some(({ isIntersecting }) => isIntersecting)) return
      observer.disconnect()
      import('./miniature')
        .then(({ miniatureOf }) => miniatureOf(example))
        // The card does its job without a picture.
        .then(
          (miniature) => setDrawn({ name, miniature }),
          () => undefined,
        )
    })
    observer.observe(frame.current!)
    return () => observer.disconnect()
  }, [name])
  return (
    <svg
      ref={frame}
      className="thumbnail"
      viewBox="-1.2 -1.2 2.4 2.4"
      width="100%"
      overflow="visible"
      aria-hidden
    >
      {drawn?.name === name && drawn.miniature && <Shape {...drawn.miniature} />}
    </svg>
  )
}
