import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { layOut } from '.'
import { seededRandom } from '../collections'
import { diagramFor, example, explored, SLIDE, walked } from '../formats/figures/testing/specimens'
import { finish } from '../lts'
import { exitOf, outlineOf } from './outline'
import { Energy } from './search/energy'
import { STRIDE } from './search/geometry'
import { symmetriesOf } from './search/symmetry'
import { audit, crossingsOf } from './testing/audit'
import { SHAPES } from './testing/shapes'

const CLEAN = { hidden: 0, overlaps: 0, pierced: 0 }

function whole(session, request = {}, frame = SLIDE) {
  finish(session.findDivergence())
  return diagramFor(session.scene({ mode: 'whole', ...request }), {}, frame)
}

/** Connected, with at most one edge from one node to another, as scenes are. */
const sketches = fc
  .tuple(
    fc.array(fc.nat(), { maxLength: 9 }),
    fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 7 }),
  )
  .map(([parents, more]) => {
    const count = parents.length + 1
    const pairs = [
      ...parents.map((parent, index) => [parent % (index + 1), index + 1]),
      ...more.map((pair) => pair.map((end) => end % count)),
    ]
    const edges = [...new Map(pairs.map((pair) => [String(pair), pair])).values()].map(
      ([source, target]) => ({
        kind: source === target ? 'loop' : 'step',
        source,
        target,
        action: (source + target) % 3,
        label: { width: 20 + ((source * 37 + target * 53) % 110), height: 18 * (1 + (target % 2)) },
      }),
    )
    const nodes = Array.from({ length: count }, (_, index) => ({
      width: index % 3 ? 28 : 90,
      height: 28,
    }))
    return { frame: SLIDE, nodes, edges }
  })

/** A model with the graph of a sketch, and labels of about its sizes. */
function modelOf({ nodes, edges }) {
  const branches = (node) =>
    edges
      .filter(({ source }) => source === node)
      .map(({ target, label }) => `${'a'.repeat(label.width / 9)}${target}.State${target}`)
  return (
    nodes.map((_, node) => `State${node} = ${branches(node).join(' + ') || '0'};`).join('\n') +
    'init State0;'
  )
}

describe('on a slide', () => {
  it.each([
    ['ccs/abp.ccs', 22, 0, 0],
    ['pi/handover.pi', 28, 4, 0],
    ['ccs/lossy-protocol.ccs', 30, 0, 0],
    ['ccs/peterson.ccs', 14, 50, 2],
  ])(
    '%s has labels of %i px, and at most %i crossings',
    { tags: 'slow' },
    async (file, size, most, ambiguous) => {
      const found = audit(await whole(example(file)), SLIDE)
      expect(found).toMatchObject(CLEAN)
      expect(found.ambiguous).toBeLessThanOrEqual(ambiguous)
      expect(found.fontSize).toBeGreaterThanOrEqual(size)
      expect(found.crossings).toBeLessThanOrEqual(most)
    },
  )

  it.each(Object.keys(SHAPES))('%s has large labels and no crossing', async (name) => {
    const diagram = await whole(explored(SHAPES[name]))
    const found = audit(diagram, SLIDE)
    expect(found).toMatchObject({ ...CLEAN, ambiguous: 0, crossings: 0 })
    expect(found.fontSize).toBeGreaterThanOrEqual(diagram.states.length > 30 ? 22 : 24)
  })
})

describe('structure shows', () => {
  const centres = async (name) =>
    (await whole(explored(SHAPES[name]))).states.map(({ centre }) => centre)
  const distinct = (values) => new Set(values.map(Math.round)).size

  it.each(['ring-8', 'ring-24', 'ring-40-valued'])(
    '%s lies on an ellipse, and starts top left',
    async (name) => {
      const points = await centres(name)
      // x²/a² + y²/b² = 1 has two unknowns, which two of the points give.
      const [p, q] = [points[0], points[1]].map(({ x, y }) => [x * x, y * y])
      const area = p[0] * q[1] - p[1] * q[0]
      const [a, b] = [(q[1] - p[1]) / area, (p[0] - q[0]) / area]
      for (const { x, y } of points) expect(a * x * x + b * y * y).toBeCloseTo(1)
      expect(Math.max(points[0].x, points[0].y)).toBeLessThan(0)
    },
  )

  it('a long chain folds into rows, from the top left', async () => {
    const points = await centres('chain-40')
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)]
    expect(distinct(xs) * (distinct(ys) - 1)).toBeLessThan(40)
    expect(distinct(ys)).toBeGreaterThan(2)
    expect(points[0]).toEqual({ x: Math.min(...xs), y: Math.min(...ys) })
  })

  it('the steps of one of two interleaved processes run parallel', async () => {
    const { arrows } = await whole(explored(SHAPES['grid-36']))
    const directions = (prefix) =>
      distinct(
        arrows
          .filter(({ label }) => label.cells[0]?.name.startsWith(prefix))
          .map(
            ({ source, target }) =>
              100 *
              Math.atan2(target.centre.y - source.centre.y, target.centre.x - source.centre.x),
          ),
      )
    expect([directions("'left"), directions("'right")]).toEqual([1, 1])
  })

  it('the two values of a protocol mirror each other', async () => {
    const { states } = await whole(example('ccs/lossy-protocol.ccs'))
    const [start] = states
    const mirrored = (across, down) =>
      states.every(({ centre }) =>
        states.some(
          (image) =>
            Math.hypot(
              image.centre.x - start.centre.x - across * (centre.x - start.centre.x),
              image.centre.y - start.centre.y - down * (centre.y - start.centre.y),
            ) < 1,
        ),
      )
    expect(mirrored(-1, 1) || mirrored(1, -1) || mirrored(-1, -1)).toBe(true)
  })
})

describe('a ring of three or four states in a narrow pane', () => {
  const cases = [
    'A = a.B; B = b.C; C = c.A; init A;',
    'A = request.B; B = enter.C; C = exit.D; D = release.A; init A;',
    'Q = a.b.0 + a.c.0;',
    "Med = send.Full; Full = 'trans.Med + tau.Err; Err = 'error.Med; init Med;",
  ].flatMap((text) => [
    [text, { width: 285, height: 565 }],
    [text, { width: 195, height: 350 }],
  ])

  it.each(cases)('%s has a mirror line, and bends only its round trips', async (text, frame) => {
    const diagram = await whole(explored(text), {}, frame)
    const { states, arrows } = diagram
    expect(audit(diagram, frame)).toMatchObject({ ...CLEAN, ambiguous: 0 })
    expect(audit(diagram, frame).fontSize).toBeGreaterThanOrEqual(12)
    const places = (x, y) =>
      states.map(({ centre }) => [x * centre.x, y * centre.y].map(Math.round).join()).sort()
    expect([places(-1, 1), places(1, -1)]).toContainEqual(places(1, 1))
    const returns = ({ source, target }) =>
      arrows.some((other) => other.source === target && other.target === source)
    expect(arrows.filter((arrow) => arrow.bends.length > 0 && !returns(arrow))).toEqual([])
  })
})

it.each(['successor', 'predecessor'])(
  'spreads the round trips of the %s buffer around its start',
  async (name) => {
    const frame = { width: 549, height: 464 }
    const [hub, ...arms] = (await whole(example(`ccs/${name}-buffer.ccs`), {}, frame)).states
    const angles = arms
      .map(({ centre }) => Math.atan2(centre.y - hub.centre.y, centre.x - hub.centre.x))
      .sort((one, other) => one - other)
    const gaps = angles.map(
      (angle, index) => (angles[index + 1] ?? angles[0] + 2 * Math.PI) - angle,
    )
    expect(Math.min(...gaps)).toBeGreaterThan(0.9)
  },
)

describe('components', () => {
  const [LAPTOP, PHONE] = [
    { width: 549, height: 445 },
    { width: 390, height: 466 },
  ]

  it.each([
    ['ccs/abp.ccs', 14, LAPTOP],
    ['ccs/abp-duplication.ccs', 13, LAPTOP],
    ['ccs/abp-duplication.ccs', 10, PHONE],
    ['pi/handover.pi', 11, LAPTOP],
  ])('of %s have labels of %i px without their values', async (file, size, frame) => {
    const session = example(file, { maxStates: 1 })
    const scene = finish(session.draw({ mode: 'components', spared: ['Data', 'Bit'] }))
    const found = audit(await diagramFor(scene, {}, frame), frame)
    expect(found).toMatchObject({ ...CLEAN, ambiguous: 0, crossings: 0 })
    expect(found.fontSize).toBeGreaterThanOrEqual(size)
  })
})

describe('any small graph', () => {
  const frames = fc.constantFrom(SLIDE, { width: 390, height: 500 }, { width: 700, height: 520 })

  it('has room for every label, and no arrow through a state', async () => {
    const property = fc.asyncProperty(sketches, frames, async (sketch, frame) => {
      expect(audit(await whole(explored(modelOf(sketch)), {}, frame), frame)).toMatchObject(CLEAN)
    })
    await fc.assert(property, { seed: 5, numRuns: 30 })
  })

  it('has that along a path too, which runs straight', async () => {
    const property = fc.asyncProperty(sketches, frames, fc.nat(6), async (sketch, frame, steps) => {
      const session = explored(modelOf(sketch))
      walked(session, steps)
      const scene = session.scene({ mode: 'step' })
      const diagram = await diagramFor(scene, {}, frame)
      expect(audit(diagram, frame)).toMatchObject({ ...CLEAN, ambiguous: 0 })
      const path = diagram.states.filter(({ node }) => scene.spine.includes(node.key))
      for (const { centre } of path) expect(centre[frame === SLIDE ? 'y' : 'x']).toBeCloseTo(0, 1)
    })
    await fc.assert(property, { seed: 6, numRuns: 150 })
  })

  it('is drawn the same way each time', () => {
    fc.assert(
      fc.property(sketches, (sketch) => void expect(layOut(sketch)).toEqual(layOut(sketch))),
      { seed: 7, numRuns: 6 },
    )
  })
})

it('moves little when a state is added, and not at all where states are pinned', () => {
  const node = { width: 28, height: 28 }
  const step = ([source, target]) => ({
    kind: 'step',
    source,
    target,
    action: source,
    label: { width: 60, height: 18 },
  })
  const pairs = [
    [0, 1],
    [1, 2],
    [2, 3],
    [3, 0],
    [1, 4],
    [4, 5],
    [5, 2],
    [5, 6],
    [6, 7],
    [7, 4],
    [3, 8],
    [8, 6],
  ]
  const before = layOut({ frame: SLIDE, nodes: Array(9).fill(node), edges: pairs.map(step) }).nodes
  const moved = (pinned) => {
    const nodes = [...before.map((at) => ({ ...node, at, pinned })), node]
    const after = layOut({ frame: SLIDE, nodes, edges: [...pairs, [7, 9]].map(step) }).nodes
    return before.filter(
      ({ x, y }, index) => Math.hypot(x - after[index].x, y - after[index].y) > 1,
    ).length
  }
  expect(moved(false)).toBeLessThanOrEqual(2)
  expect(moved(true)).toBe(0)
})

it('keeps arranged components in place when one gains a state, with their titles above them', () => {
  const [state, label] = [
    { width: 28, height: 28 },
    { width: 60, height: 18 },
  ]
  const places = [
    [0, 0],
    [150, 0],
    [0, 300],
    [150, 300],
  ].map(([x, y]) => ({ x, y }))
  const nodes = [
    ...places.map((at, index) => ({ ...state, at, pinned: true, part: index >> 1 })),
    { ...state, part: 1 },
  ]
  const titles = [0, 2].map((source) => ({
    kind: 'note',
    heading: true,
    source,
    target: source,
    label,
  }))
  const steps = [
    [0, 1],
    [2, 3],
    [3, 4],
  ].map(([source, target]) => ({ kind: 'step', source, target, action: source, label }))
  const drawing = layOut({ frame: SLIDE, nodes, edges: [...titles, ...steps] })
  expect(drawing.nodes.slice(0, 4)).toEqual(places)
  expect(drawing.edges[0].label.x).toBe(75)
  for (const part of [0, 1]) expect(drawing.edges[part].label.y).toBeLessThan(300 * part - 14)
})

describe('the search', () => {
  function scattered(sketch, seed) {
    const [energy, random] = [new Energy(sketch), seededRandom(seed)]
    for (const values of [energy.x, energy.y])
      values.forEach((_, index) => (values[index] = 500 * random()))
    energy.bend.forEach((_, edge) => (energy.bend[edge] = random() < 0.5 ? 0 : 80 * random() - 40))
    energy.traceAll()
    return energy
  }

  it('prices a move by its own terms as by all of them', () => {
    const property = fc.property(sketches, fc.nat(), (sketch, seed) => {
      const energy = scattered(sketch, seed)
      const node = seed % sketch.nodes.length
      const prices = () => [energy.survey().energy, energy.of([node], energy.incident[node])]
      const before = prices()
      energy.x[node] += 40
      energy.traceAll()
      const after = prices()
      expect(after[1] - before[1]).toBeCloseTo(after[0] - before[0], 5)
    })
    fc.assert(property, { seed: 8, numRuns: 300 })
  })

  it('counts the crossings that comparing all pieces finds', () => {
    const property = fc.property(sketches, fc.nat(), (sketch, seed) => {
      const energy = scattered(sketch, seed)
      const lines = [...energy.pieces].map((count, edge) =>
        Array.from({ length: count + 1 }, (_, index) => {
          const [x, y] = energy.points.subarray(edge * STRIDE + 2 * index)
          return { x, y }
        }),
      )
      const ends = lines.flatMap((line) =>
        [line[0], line.at(-1)].map(({ x, y }) => `${x.toFixed(3)} ${y.toFixed(3)}`),
      )
      fc.pre(new Set(ends).size === ends.length)
      expect(energy.survey().crossings).toBe(crossingsOf(lines))
    })
    fc.assert(property, { seed: 9, numRuns: 300 })
  })

  it('finds the symmetry of two copies on one root, and only true ones', () => {
    const property = fc.property(sketches, (half) => {
      const count = half.nodes.length
      const copy = (offset) => [
        { ...half.edges[0], kind: 'step', source: 0, target: offset },
        ...half.edges.map((edge) => ({
          ...edge,
          source: edge.source + offset,
          target: edge.target + offset,
        })),
      ]
      const edges = [...copy(1), ...copy(1 + count)]
      const found = symmetriesOf({
        ...half,
        nodes: [half.nodes[0], ...half.nodes, ...half.nodes],
        edges,
      })
      expect(found.length).toBeGreaterThan(0)
      for (const { nodes, edges: images } of found)
        edges.forEach(({ source, target }, edge) =>
          expect(edges[images[edge]]).toMatchObject({
            source: nodes[source],
            target: nodes[target],
          }),
        )
    })
    fc.assert(property, { seed: 10, numRuns: 200 })
  })
})

it('ends a line on the border of a state', () => {
  const distance = (mark, width, aim) => {
    const { x, y } = exitOf(outlineOf(mark, { width, height: 38 }), { x: 0, y: 0 }, aim)
    return Math.hypot(x, y)
  }
  expect(distance(undefined, 38, { x: 3, y: 4 })).toBeCloseTo(19, 0)
  expect(distance(undefined, 100, { x: -1, y: 0 })).toBeCloseTo(50, 0)
  expect(distance('fault', 38, { x: 1, y: 1 })).toBeCloseTo(19 / Math.SQRT2, 0)
})
