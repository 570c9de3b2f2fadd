import { readFileSync } from 'node:fs'
import { diagramOf, loadFont } from '..'
import { figureOf, layOut, loadDot, settled, sketchOf } from '../../../layout'
import { finish } from '../../../lts'
import { load } from '../../../session'

/** All that means something to TeX, XML, Graphviz or Mermaid. */
export const SPECIAL = `a_#^'%&\\<>"{}$~\\N&lt;`

export function explored(text, { language = 'ccs', maxStates = 2_000, ...options } = {}) {
  const session = load(text, { language }).open(options)
  finish(session.explore({ maxStates, maxBytes: 1e9 }))
  return session
}

export function example(file, options = {}) {
  return explored(readFileSync(`examples/${file}`, 'utf8'), {
    language: file.split('.').at(-1),
    ...options,
  })
}

/** Takes the first step that is enabled, so many times. */
export function walked(session, steps) {
  let view = session.view()
  while (view.cursor < steps && view.current.choices.length > 0)
    view = finish(session.go(view.current.choices[0].goal))
  return view
}

export async function diagramFor(scene, extent, run = {}) {
  const figure = figureOf(scene, (await loadFont()).widthOf)
  return diagramOf(settled(figure, await layOut(sketchOf(figure), loadDot)), extent, run)
}

/** A state of every kind, with special characters in names and labels, under a bar and not. */
export function oddDiagram() {
  const text = [{ text: SPECIAL }]
  const marks = [undefined, 'stuck', 'finished', 'fault', 'divergent', undefined]
  const nodes = marks.map((mark, key) => ({
    key,
    mark,
    number: key,
    initial: key === 0,
    undrawn: key === 5 ? 2 : 0,
    text: key === 0 ? text : [{ text: mark ?? 'ā₁中' }],
  }))
  const labels = [
    [{ text: SPECIAL, bar: true }],
    text,
    [{ text: '✓' }],
    [{ text: '[x]' }],
    [{ text: 'τ' }],
    [{ text: 'b' }],
  ]
  const edges = labels.map((notation, target) => ({
    id: String(target),
    source: 0,
    target,
    silent: target === 4,
    captions: [{ notation }, ...(target === 3 ? [{ notation }] : [])],
  }))
  const run = { current: 4, visited: new Set([0, 4]), walked: new Set(['4']) }
  return diagramFor({ nodes, edges, excerpt: false }, { states: 9, complete: false }, run)
}

export function proofOf(premises = [], text = 'P') {
  const [source, action, target] = [text, 'a', `${text}'`].map((part) => [{ text: part }])
  return { rule: 'Rule', source, action, target, premises }
}
