import { instance } from '@viz-js/viz'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { layOut, stress } from '.'

const viz = await instance()
const loadDot = async () => (source) => JSON.parse(viz.renderString(source, { format: 'json0' }))

/** Connected, with at most one edge from one node to another, as scenes are. */
const sketches = fc
  .tuple(
    fc.array(fc.nat(), { maxLength: 14 }),
    fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 12 }),
    fc.boolean(),
  )
  .map(([parents, more, walked]) => {
    const count = parents.length + 1
    const pairs = [
      ...parents.map((parent, index) => [parent % (index + 1), index + 1]),
      ...more.map((pair) => pair.map((end) => end % count)),
    ]
    const edges = [...new Map(pairs.map((pair) => [String(pair), pair])).values()].map(
      ([source, target]) => ({
        source,
        target,
        label: { width: 20 + ((source * 37 + target * 53) % 110), height: 23 * (1 + (target % 2)) },
      }),
    )
    const nodes = Array.from({ length: count }, (_, index) => ({
      width: index % 3 ? 44 : 110,
      height: 40,
    }))
    return { nodes, edges, ...(walked && { spine: count > 1 ? [0, 1] : [0], width: 300 }) }
  })

function overlaps(boxes) {
  const apart = (a, b) =>
    Math.abs(a.x - b.x) >= (a.width + b.width) / 2 - 1 ||
    Math.abs(a.y - b.y) >= (a.height + b.height) / 2 - 1
  return boxes.filter((box, index) => boxes.slice(0, index).some((other) => !apart(box, other)))
}

it('gives every label and state of a small graph room of its own', async () => {
  const property = fc.asyncProperty(sketches, async (sketch) => {
    const { nodes, edges } = await layOut(sketch, loadDot)
    const labels = sketch.edges.map(({ label }, index) => ({ ...label, ...edges[index].label }))
    expect(
      overlaps([...sketch.nodes.map((node, index) => ({ ...node, ...nodes[index] })), ...labels]),
    ).toEqual([])
  })
  await fc.assert(property, { seed: 5, numRuns: 150 })
})

it('keeps states apart under stress, the same way each time', () => {
  const property = fc.property(sketches, (sketch) => {
    const drawing = stress(sketch)
    expect(
      overlaps(sketch.nodes.map((node, index) => ({ ...node, ...drawing.nodes[index] }))),
    ).toEqual([])
    expect(stress(sketch)).toEqual(drawing)
  })
  fc.assert(property, { seed: 6, numRuns: 150 })
})

it('draws a long cycle as a circle, with its start at the top', async () => {
  const nodes = Array.from({ length: 60 }, () => ({ width: 40, height: 40 }))
  const edges = nodes.map((_, source) => ({
    source,
    target: (source + 1) % 60,
    label: { width: 30, height: 20 },
  }))
  const drawing = await layOut({ nodes, edges }, loadDot)
  const radii = drawing.nodes.map(({ x, y }) => Math.hypot(x, y))
  expect(Math.max(...radii) / Math.min(...radii)).toBeLessThan(1.1)
  expect(drawing.nodes[0].y).toBeCloseTo(-radii[0])
})
