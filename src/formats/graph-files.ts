import { plainText, SILENT, type Ending, type Graph, type LabelId } from '../lts'

/** A graph with what files say of its states. */
export interface Described {
  readonly graph: Graph
  readonly transitions: number
  readonly complete: boolean
  name(state: number): string | undefined
  term(state: number): string
  /** Missing unless the state is known to have no transitions. */
  ending(state: number): Ending | undefined
}

/** Text in pieces, since a large graph does not fit in one string. */
type Writer = (described: Described) => Generator<string, void, void>

function* edgeLines(
  graph: Graph,
  line: (source: number, label: LabelId, target: number) => string,
): Generator<string> {
  for (let state = 0; state < graph.size; state++) {
    const lines: string[] = []
    graph.forEachEdge(state, (label, target) => lines.push(line(state, label, target)))
    yield* lines
  }
}

/** Aldebaran, as CADP and mCRL2 read it. It has no way to say that a graph is partial. */
const aut: Writer = function* ({ graph, transitions }) {
  yield `des (0,${transitions},${graph.size})\n`
  yield* edgeLines(graph, (source, label, target) => {
    const { text } = graph.label(label)
    // In this format `i` is silent.
    return `(${source},"${text === 'i' ? '_i' : text}",${target})\n`
  })
}

const json: Writer = function* ({ graph, complete, term, ending }) {
  yield `{"version":1,"complete":${complete},"initial":0,"states":[`
  for (let id = 0; id < graph.size; id++) {
    const end = ending(id)
    const marks = {
      deadlock: (end && end !== 'terminated') || undefined,
      terminated: end === 'terminated' || undefined,
      unexpanded: id >= graph.expanded || undefined,
    }
    yield `${id > 0 ? ',' : ''}\n${JSON.stringify({ id, term: term(id), ...marks })}`
  }
  yield '\n],"transitions":['
  let written = 0
  yield* edgeLines(
    graph,
    (source, label, target) =>
      `${written++ > 0 ? ',' : ''}\n${JSON.stringify({ source, label: graph.label(label).text, target })}`,
  )
  yield '\n]}\n'
}

/** Graphviz reads entities and backslash escapes inside quotes, so both are escaped. */
const quoted = (text: string): string =>
  `"${text.replaceAll('&', '&amp;').replace(/["\\]/g, '\\$&')}"`

const dot: Writer = function* ({ graph, complete, name, ending }) {
  yield 'digraph lts {\n'
  if (!complete) yield '  label="Partial graph: dashed states were not expanded";\n'
  yield '  start [shape=point, style=invis];\n  start -> 0;\n'
  for (let state = 0; state < graph.size; state++) {
    const end = ending(state)
    const look =
      state >= graph.expanded
        ? ', style=dashed'
        : end === 'stuck'
          ? ', shape=octagon, color=red'
          : end
            ? ', peripheries=2'
            : ''
    yield `  ${state} [label=${quoted(name(state) ?? String(state))}${look}];\n`
  }
  yield* edgeLines(graph, (source, label, target) => {
    const text = quoted(plainText(graph.label(label).notation))
    return `  ${source} -> ${target} [label=${text}${label === SILENT ? ', style=dashed' : ''}];\n`
  })
  yield '}\n'
}

export const GRAPH_WRITERS = { json, aut, dot }
export type GraphFormat = keyof typeof GRAPH_WRITERS
