import { ccs, type Report, type Span } from '../../syntax'
import { Unreadable, unsupported, type Dialect } from './dialect'
import { Names } from './names'
import { Scanner, tokenise, type Token } from './scanner'

const COMMENT = String.raw`/\*[^]*?\*/`
const HEAD = new RegExp(
  String.raw`^(\s|//.*\n|#.*\n|/\*([^*]|\*(?!/))*\*/)*(strict\s+)?(di)?graph\b[^{=;]*\{`,
  'i',
)
const LEXICON = {
  token: new RegExp(
    String.raw`${COMMENT}|"(?:[^"\\]|\\[^])*"|<(?:[^<>]|<[^<>]*>)*>|->|--|-?[\d.]+(?![\p{L}_])|[\p{L}\d_]+`,
    'uy',
  ),
  lineComment: /\/\/|#/y,
}
const ID = /^["<\p{L}\d_.]|^-[\d.]/u
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', tau: 'τ' }

type Attributes = Partial<Record<string, string>>

interface Edge extends Span {
  readonly source: string
  readonly target: string
  readonly label?: string
}

/** A Graphviz graph with labelled edges becomes states and arrows. */
export const DOT: Dialect = {
  name: 'dot',
  title: 'Graphviz DOT',
  language: 'ccs',
  resembles: (text) => (HEAD.test(text.slice(0, 20_000)) ? 'surely' : undefined),
  convert(text, report) {
    const tokens = tokenise(text, LEXICON).filter((token) => !token.text.startsWith('/*'))
    const { nodes, edges } = new DotReader(new Scanner(tokens)).graph()
    // The usual way to mark the start is an arrow from a node that cannot be seen.
    const isMarker = (id: string): boolean => {
      const { shape = '', style = '', label } = nodes.get(id)!
      const unseen =
        /^(point|none|plain|plaintext)$/.test(shape) || /invis/.test(style) || label === ''
      const own = edges.filter(({ source, target }) => source === id || target === id)
      return unseen && own.every(({ target, label }) => target !== id && !label)
    }
    const markers = new Set(nodes.size > 5_000 ? [] : [...nodes.keys()].filter(isMarker))
    const start = edges.find(({ source }) => markers.has(source))?.target
    const ids = [...new Set([...(start ? [start] : []), ...nodes.keys()])]
    const names = stateNames(
      ids.filter((id) => !markers.has(id)),
      nodes,
    )
    if (names.size === 0) throw new Unreadable({ from: 0, to: 0 }, 'This graph has no nodes.')
    const steps = edges.filter(({ source }) => !markers.has(source))
    const arrows = steps.flatMap((edge) =>
      labelsOf(edge).map(
        (label) => [names.get(edge.source)!, label, names.get(edge.target)!] as const,
      ),
    )
    warnOfUnlabelled(steps, report)
    return ccs.writeGraph({ states: [...names.values()], arrows })
  },
}

function labelsOf({ label = '' }: Edge): string[] {
  const parts = label.split(/\n|,(?![^()[\]<>]*[)\]>])/).map((part) => part.trim())
  const labels = parts
    .filter((part) => part !== '')
    .map((part) => part.replace(/^(τ|tau)\b.*|^τ.*/, 'tau'))
  return labels.length > 0 ? labels.map(ccs.arrowLabel) : ['tau']
}

function warnOfUnlabelled(edges: readonly Edge[], report: Report): void {
  const bare = edges.filter(({ label }) => !label?.trim())
  if (bare[0])
    report.warn(
      'assumed',
      bare[0],
      `Edges without a label were read as silent steps: ${bare.length}.`,
    )
}

/** A node's label if that can name a state, or else its id, made into a name. */
function stateNames(
  ids: readonly string[],
  nodes: ReadonlyMap<string, Attributes>,
): Map<string, string> {
  const names = new Names([])
  return new Map(
    ids.map((id) => {
      const plain = id.replace(/[^\w']+/g, '_')
      const base = [nodes.get(id)!.label ?? '', plain, `s${plain}`].find(ccs.isStateName) ?? 's_'
      return [id, names.fresh(base)]
    }),
  )
}

class DotReader {
  private readonly nodes = new Map<string, Attributes>()
  private readonly edges: Edge[] = []

  constructor(private readonly scanner: Scanner) {}

  graph(): { nodes: Map<string, Attributes>; edges: Edge[] } {
    const { scanner } = this
    scanner.take(/^strict$/i)
    if (scanner.sees(/^graph$/i))
      throw unsupported(scanner.peek(), 'An undirected graph', 'Write `digraph`, with `->`.')
    scanner.expect(/^digraph$/i, '`digraph`')
    scanner.take(ID)
    this.block({ node: {}, edge: {} })
    if (!scanner.atEnd) scanner.fail('the end of the file')
    return { nodes: this.nodes, edges: this.edges }
  }

  /** Gives the nodes that it mentions. */
  private block(outer: Record<'node' | 'edge', Attributes>): string[] {
    const { scanner } = this
    const defaults = { ...outer }
    const mentioned = new Set<string>()
    scanner.expect('{')
    while (!scanner.take('}')) {
      if (scanner.take(/^[;,]$/)) continue
      const kind = scanner.take(/^(graph|node|edge)$/i)?.text.toLowerCase()
      if (kind) {
        const more = this.attributes()
        if (kind === 'node' || kind === 'edge') defaults[kind] = { ...defaults[kind], ...more }
      } else if (scanner.sees('=', 1)) scanner.at += 3
      else for (const id of this.statement(defaults)) mentioned.add(id)
    }
    return [...mentioned]
  }

  private statement(defaults: Record<'node' | 'edge', Attributes>): string[] {
    const { scanner, nodes } = this
    const first = scanner.peek()
    const ends = scanner.separated('->', () => this.end(defaults))
    const own = this.attributes()
    if (ends.length === 1) for (const id of ends[0]!) nodes.set(id, { ...nodes.get(id), ...own })
    const { label, xlabel, style = '' } = { ...defaults.edge, ...own }
    const at = scanner.since(first)
    for (const [index, targets] of style.includes('invis') ? [] : ends.slice(1).entries()) {
      if (this.edges.length + ends[index]!.length * targets.length > 200_000)
        throw new Unreadable(at, 'This graph has more than 200,000 edges.', 'limit')
      for (const source of ends[index]!)
        for (const target of targets)
          this.edges.push({ source, target, label: label ?? xlabel, ...at })
    }
    return ends.flat()
  }

  private end(defaults: Record<'node' | 'edge', Attributes>): string[] {
    const { scanner, nodes } = this
    if (scanner.take(/^subgraph$/i)) scanner.take(ID)
    if (scanner.sees('{')) return scanner.nested(() => this.block(defaults))
    const id = valueOf(scanner.expect(ID, 'a node'))
    while (scanner.take(':')) scanner.expect(ID, 'a port')
    if (!nodes.has(id)) nodes.set(id, defaults.node)
    return [id]
  }

  private attributes(): Attributes {
    const { scanner } = this
    const found = new Map<string, string>()
    while (scanner.take('[')) {
      while (!scanner.take(']')) {
        const name = valueOf(scanner.expect(ID, 'an attribute or `]`'))
        scanner.expect('=')
        found.set(name, valueOf(scanner.expect(ID, 'a value')))
        scanner.take(/^[;,]$/)
      }
    }
    return Object.fromEntries(found)
  }
}

/** An overbar marks an output, as in our own files. */
function valueOf({ text }: Token): string {
  const inner = text.slice(1, -1)
  const plain = text.startsWith('"')
    ? inner.replace(/\\([^])/g, (_, next: string) => (/[nlr]/.test(next) ? '\n' : next.trim()))
    : text.startsWith('<')
      ? inner
          .replace(/<o>/gi, "'")
          .replace(/<br[^>]*>/gi, '\n')
          .replace(/<[^>]*>/g, '')
      : text
  return plain.replace(/&(?:#(\d{1,5})|(lt|gt|amp|quot|tau));/g, (_, code, name: string) =>
    code ? String.fromCharCode(Number(code)) : ENTITIES[name]!,
  )
}
