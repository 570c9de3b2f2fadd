import { useState, type ReactNode } from 'react'
import type { RelationVerdict } from '../../session'
import { Prose } from '../common/text'

/** Finer relations stand above those that they imply. Columns and rows of the chart. */
const PLACES: Record<string, readonly [number, number]> = {
  structure: [0, -1.6],
  open: [1, -1.3],
  late: [2, -1],
  strong: [1, 0],
  'ready-simulation': [0, 1],
  'divergence-branching': [1, 1],
  congruence: [2.05, 1],
  simulation: [-0.05, 2],
  'failures-divergences': [0.9, 2],
  branching: [1.8, 2],
  failures: [0.8, 3.1],
  weak: [2.05, 3],
  trace: [-0.05, 4],
  'weak-simulation': [1.85, 4],
  'weak-trace': [1, 5],
}
const SHORT: Record<string, string> = {
  'divergence-branching': 'div. branching',
  'failures-divergences': 'failures-div.',
  'ready-simulation': 'ready sim.',
  'weak-simulation': 'weak sim.',
  'weak-trace': 'weak trace',
}
const MARKS = { holds: '✓', fails: '✗', unknown: '?' }
const ROW = 37

/** All the relations at once, and where the line between holding and failing runs. */
export function Spectrum({ relations }: { relations: readonly RelationVerdict[] }): ReactNode {
  const [picked, setPicked] = useState<RelationVerdict>()
  const rows = relations.map(({ name }) => PLACES[name]![1])
  const [top, bottom] = [Math.min(...rows), Math.max(...rows)]
  const placeOf = (name: string): { x: string; y: number } => ({
    x: `${(PLACES[name]![0] + 0.5) * (100 / 3)}%`,
    y: (PLACES[name]![1] - top) * ROW + 14,
  })
  const boundary = (verdict: string): ReactNode => {
    const titles = relations
      .filter((one) => one.boundary && one.verdict === verdict)
      .map(({ title }) => title.toLowerCase())
    return titles.join('; ') || 'none'
  }
  return (
    <>
      <div
        className="spectrum"
        role="group"
        aria-label="All relations"
        style={{ height: (bottom - top) * ROW + 28 }}
      >
        <svg width="100%" height="100%" aria-hidden>
          {relations.flatMap(({ name, implies }) =>
            implies.map((coarser) => (
              <line
                key={name + coarser}
                x1={placeOf(name).x}
                y1={placeOf(name).y}
                x2={placeOf(coarser).x}
                y2={placeOf(coarser).y}
              />
            )),
          )}
        </svg>
        {relations.map((relation) => {
          const { name, title, verdict } = relation
          return (
            <button
              type="button"
              key={name}
              className={`verdict ${verdict} ${relation.boundary ? 'boundary' : ''}`}
              style={{ left: placeOf(name).x, top: placeOf(name).y }}
              aria-label={`${title}: ${verdict}`}
              aria-pressed={picked?.name === name}
              onClick={() => setPicked(picked?.name === name ? undefined : relation)}
            >
              {MARKS[verdict]} {SHORT[name] ?? name}
            </button>
          )
        })}
      </div>
      {picked ? (
        <p>
          <strong>{picked.title}.</strong> {picked.meaning} <Prose>{picked.summary}</Prose>
        </p>
      ) : (
        <p>
          <strong>Finest that holds:</strong> {boundary('holds')}.{' '}
          <strong>Coarsest that fails:</strong> {boundary('fails')}.
        </p>
      )}
    </>
  )
}
