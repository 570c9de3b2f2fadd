import type { ReactNode } from 'react'
import type { Mark } from '../../layout'

const colour = (ink?: string): string => (ink ? `var(--${ink}, #fff)` : 'none')

/** A display list as SVG, in the colours of the theme. */
export function Marks({ of }: { of: readonly Mark[] }): ReactNode {
  return of.map((mark, index) =>
    'path' in mark ? (
      <path
        key={index}
        d={mark.path}
        fill={colour(mark.fill)}
        stroke={colour(mark.stroke)}
        strokeWidth={mark.strokeWidth}
        strokeDasharray={mark.dashes}
      />
    ) : (
      <text key={index} x={mark.at.x} y={mark.at.y} fontSize={mark.size} fill={colour(mark.fill)}>
        {mark.text}
      </text>
    ),
  )
}
