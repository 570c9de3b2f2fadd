import { instance } from '@viz-js/viz'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { graphSvg, loadFont, mermaid, placedDot, proofSnippet, tikzSnippet } from '.'
import { draw } from '../../session'
import { dotLabel } from './dot'
import { exitOf, outlineOf } from './outline'
import { diagramFor, explored, oddDiagram, proofOf, SPECIAL } from './testing/specimens'
import { texMaths, texText } from './tex'
import { Woff } from './woff'

const [font, viz] = await Promise.all([loadFont(), instance()])
const WRITERS = { svg: (diagram) => graphSvg(diagram, font), tikzSnippet, placedDot, mermaid }
const whole = (session) => diagramFor(session.scene({ mode: 'whole' }), session.stats())
const rendered = (dot) => JSON.parse(viz.renderString(dot, { format: 'json' }))
const NAMED = { amp: '&', lt: '<', gt: '>', quot: '"' }
const decoded = (text, entity) =>
  text.replace(entity, (_, code) => NAMED[code] ?? String.fromCodePoint(Number(code)))
const textsIn = (svg) =>
  svg.match(/(?<=<text[^>]*>)[^<>]*/g).map((text) => decoded(text, /&#?(\w+);/g))

describe('a partial graph says so', () => {
  it.each(Object.keys(WRITERS))('as %s, and a whole one does not', async (format) => {
    const written = async (maxStates) =>
      WRITERS[format](await whole(explored('A = a.b.c.0;', { maxStates })))
    expect(await written(2)).toContain('Partial graph: 2 of at least 2 states.')
    expect(await written(9)).not.toContain('Partial')
  })

  it('when only a run is drawn', async () => {
    const session = explored('A = a.b.c.0;')
    const { caveat } = await diagramFor(session.scene({ mode: 'step' }), session.stats())
    expect(caveat[0]).toBe('Partial graph: 2 of 4 states.')
  })

  it('when it is too large to draw', async () => {
    const { caveat } = await draw(
      explored('C(n) = if n < 1200 then up.C(n + 1); init C(0);'),
      'mermaid',
    )
    expect(caveat).toContain('1,000 of 1,201 states')
  })
})

describe('text stays text', () => {
  it('in SVG and Mermaid', async () => {
    const diagram = await oddDiagram()
    expect(textsIn(WRITERS.svg(diagram))).toContain(SPECIAL)
    const [, label] = /s0\(\["([\w#;']*)"\]\)/.exec(mermaid(diagram))
    expect(decoded(label, /#(\d+);/g)).toBe(SPECIAL)
  })

  it('in what Graphviz draws, with a bar and without', () => {
    const property = fc.property(
      fc.string({ unit: fc.constantFrom(...SPECIAL, 'n', 'G'), minLength: 1 }),
      fc.boolean(),
      (text, bar) => {
        const svg = viz.renderString(`digraph { a [label=${dotLabel([[{ text, bar }]])}] }`, {
          format: 'svg',
        })
        expect(textsIn(svg)).toEqual([text])
      },
    )
    fc.assert(property, { seed: 3, numRuns: 200 })
  })

  it('in TeX, which gets balanced ASCII and none of the commands in the text', () => {
    const property = fc.property(
      fc.string({
        unit: fc.oneof(
          fc.constantFrom(...SPECIAL, '\n'),
          fc.string({ unit: 'binary', maxLength: 1 }),
        ),
      }),
      (text) => {
        for (const tex of [texMaths([{ text: `${text}\\input` }]), texText(`${text}\\input`)]) {
          const bare = tex.replace(/\\[_#%&${}]/g, '')
          expect(bare).toMatch(/^[ -~]*$/)
          expect(bare).not.toMatch(/[#%&^~"]|\\input/)
          expect(bare.split('{')).toHaveLength(bare.split('}').length)
        }
      },
    )
    fc.assert(property, { seed: 4, numRuns: 300 })
  })
})

it('sets names in italics, outputs under a bar and operators as their symbols', () => {
  expect(texMaths([{ text: 'out', bar: true }, { text: '(x) -> P [] Q' }])).toBe(
    '\\overline{\\mathit{out}}(x)\\;{\\to}\\;P\\;{\\Box}\\;Q',
  )
})

it('makes Graphviz keep the states where they are', async () => {
  const diagram = await oddDiagram()
  const { objects } = rendered(placedDot(diagram))
  const shifts = diagram.states.map(({ id, centre }) => {
    const [x, y] = objects
      .find(({ name }) => name === id)
      .pos.split(',')
      .map(Number)
    return [x - centre.x, y + centre.y]
  })
  for (const shift of shifts)
    expect(shift).toEqual(shifts[0].map((value) => expect.closeTo(value, 0)))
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

it('embeds a small font that has the characters asked for, and no others', () => {
  const file = Buffer.from(font.embedded('τā⟨').split(',')[1], 'base64')
  const subset = new Woff(file)
  expect(file.length).toBeLessThan(15_000)
  for (const text of 'τā⟨') expect(subset.advance(text) * 14).toBe(font.widthOf([{ text }]))
  expect(subset.advance('z')).toBe(1)
})

it('writes each rule of any proof once, in trees that bussproofs can stack', () => {
  const { proof } = fc.letrec((tie) => ({
    proof: fc
      .oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('proof'), { maxLength: 8 }))
      .map((premises) => proofOf(premises)),
  }))
  const sizeOf = ({ premises }) => premises.reduce((sum, premise) => sum + sizeOf(premise), 1)
  const TAKES = { Axiom: 0, Unary: 1, Binary: 2, Trinary: 3, Quaternary: 4, Quinary: 5 }
  const property = fc.property(proof, (derivation) => {
    const tex = proofSnippet(derivation)
    expect(tex.match(/InfC/g)).toHaveLength(sizeOf(derivation))
    for (const tree of tex.split('\\DisplayProof').slice(0, -1)) {
      const commands = tree.match(/(?<=\\)\w+?(?=(Inf)?C\{)/g)
      expect(commands.reduce((depth, command) => depth + 1 - TAKES[command], 0)).toBe(1)
    }
  })
  fc.assert(property, { seed: 5, numRuns: 100 })
})
