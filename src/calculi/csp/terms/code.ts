import { Fault, type Place } from '../../../lts'
import type { Span, csp } from '../../../syntax'
import { memoised } from '../../memoised'
import type { Value } from '../eval/values'

/** The text that some code came from. */
export interface Source {
  /** Without comments. */
  readonly text: string
  /** Whether offsets refer to the model's own text. */
  readonly inModel: boolean
  /** The top-level definition. */
  readonly definition: string
}

export interface Site extends Span {
  readonly source: Source
}

/** Filled in once a whole definition is resolved; see liveness.ts. */
export interface Annotations extends Site {
  /** The variables whose present values may yet be read, in it or after it. */
  readonly reads: Set<string>
  /** The variables that it may assign. Of prefixes in a row, only the first answers for the rest. */
  readonly writes: Set<string>
  /** The variables that it hands on when it terminates. */
  readonly exports: Set<string>
  /** Equal for code that differs only in its place. */
  shape: number
  /** In its definition: the prefixes in the order of the text, and then all else. */
  ordinal: number
}

export type Pattern =
  | { readonly kind: 'any' }
  | { readonly kind: 'bind'; readonly variable: string }
  | { readonly kind: 'equal'; readonly value: Value }
  | {
      readonly kind: 'dot' | 'tuple' | 'set' | 'sequence' | 'concatenation' | 'both'
      readonly parts: readonly Pattern[]
    }

export type Statement = csp.Statement<Node, Pattern>
export type Field = csp.Field<Node, Pattern>
export type Form = Annotations & csp.Form<Node, Pattern>

export interface Prefix extends Annotations {
  readonly kind: 'prefix'
  readonly event: Span
  readonly head: Node
  readonly fields: readonly Field[]
  readonly body: Node
}

export interface Assignment extends Annotations {
  readonly kind: 'assign'
  readonly mode: csp.AssignmentMode
  readonly variable: string
  readonly value: Node
}

export interface Mu extends Annotations {
  readonly kind: 'mu'
  body: Node
}

export interface Let extends Annotations {
  readonly kind: 'let'
  /** By the variable that holds each. */
  readonly definitions: ReadonlyMap<string, Definition>
  readonly body: Node
}

/** An expression whose names are resolved. */
export type Node =
  | Form
  | Prefix
  | Assignment
  | Mu
  | Let
  | (Annotations &
      (
        | { readonly kind: 'value'; readonly value: Value }
        | { readonly kind: 'variable'; readonly variable: string; readonly definition?: Definition }
        | { readonly kind: 'jump'; readonly target: Mu }
      ))

export interface Clause {
  readonly patterns: readonly Pattern[]
  readonly body: Node
}

export interface Definition {
  readonly name: string
  readonly shown?: csp.Shown
  /** Tells it from local definitions of the same name. */
  readonly key: string
  /** Missing if it has no parameter list. */
  readonly arity: number | undefined
  readonly clauses: Clause[]
  /** Takes the place of the clauses for what is built in. */
  readonly native?: (args: readonly Value[], at: Site) => Value
  /** What a datatype stands for within its own declaration. */
  readonly recursive?: Value
  /** For a local definition: those of its `let`, and the outer variables that it needs. */
  readonly local?: {
    readonly siblings: ReadonlyMap<string, Definition>
    readonly captures: Set<string>
  }
}

const CONSTANT_PROCESSES = ['STOP', 'SKIP', 'DIV', 'CHAOS', 'RUN(A)', 'CHAOS(A)']
const PARALLELS = ['|||', '||', '[|A|]', '[A||B]', '[a<->b]']
const PROCESS_OPERATORS = new Set([
  ...CONSTANT_PROCESSES,
  ...PARALLELS,
  ...['[]', '|~|', ';', '/\\', '[>', '&', '\\', 'rename', 'owning', 'while'],
  ...['[|A|>', '[+A+]', '/+A+\\', 'prioritise', 'prioritisepo', 'chase'],
])

export function isParallel(node: Node): boolean {
  return node.kind === 'form' && PARALLELS.includes(node.operator)
}

/** Whether its generators run over sequences rather than sets. */
export const isOrdered = (operator: csp.Operator): boolean =>
  operator === ';' || operator === '[a<->b]'

/** Whether its operands stand within the reach of its generators, as links do. */
export const bindsOperands = (operator: csp.Operator): boolean => operator === '[a<->b]'

/** Whether it is a process by its very form. A name, a call or an `if` may turn out to be one. */
export function isProcess(node: Node): boolean {
  if (node.kind === 'form') return PROCESS_OPERATORS.has(node.operator)
  return node.kind !== 'value' && node.kind !== 'variable' && node.kind !== 'let'
}

/** The definition that a name stands for. */
export function definitionOf(name: Node): Definition | undefined {
  if (name.kind === 'variable') return name.definition
  const value = name.kind === 'value' && name.value
  return typeof value === 'object' && value.kind === 'closure' ? value.definition : undefined
}

/** The definition whose body gives a name or a call its value, if the text alone tells. */
export function calleeOf(node: Node, fuel = 32): Definition | undefined {
  if (node.kind === 'form' && node.operator === 'call') return functionOf(node.operands[0]!, fuel)
  const definition = definitionOf(node)
  return definition?.arity === undefined ? definition : undefined
}

function functionOf(node: Node, fuel: number): Definition | undefined {
  if (node.kind === 'let') return functionOf(node.body, fuel)
  const definition = definitionOf(node)
  if (definition?.arity !== undefined) return definition
  const clauses = fuel > 0 ? calleeOf(node, fuel >> 1)?.clauses : undefined
  return clauses?.length === 1 ? functionOf(clauses[0]!.body, fuel - 1) : undefined
}

/** Whether the text alone shows that it defines a process, in some branch and so in all. */
export const definesProcess = memoised((definition: Definition): boolean => {
  const results = new Set(bodiesOf(definition))
  for (const node of results) {
    if (isProcess(node)) break
    const callee = calleeOf(node)
    if (node.kind === 'let') results.add(node.body)
    const branches = callee ? bodiesOf(callee) : node.kind === 'form' ? subprocesses(node) : []
    for (const branch of branches) results.add(branch)
  }
  return [...results].some(isProcess)
})

/** Its parts, in the order of the text but for forms. Local definitions count. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'form':
      return [...node.operands, ...node.statements.map(({ source }) => source), ...node.members]
    case 'prefix':
      return [node.head, ...node.fields.flatMap((field) => partOf(field) ?? []), node.body]
    case 'assign':
      return [node.value]
    case 'mu':
      return [node.body]
    case 'let':
      return [...[...node.definitions.values()].flatMap(bodiesOf), node.body]
    default:
      return []
  }
}

/** The prefixes in a row that some syntax or code starts with, which may be too many to recurse on. */
export function chainOf<Part extends Node | csp.Expression>(
  start: Part,
): { prefixes: Extract<Part, { kind: 'prefix' }>[]; end: Part } {
  const prefixes: Extract<Part, { kind: 'prefix' }>[] = []
  let end = start
  while (end.kind === 'prefix') {
    prefixes.push(end as Extract<Part, { kind: 'prefix' }>)
    end = end.body as Part
  }
  return { prefixes, end }
}

export function descendantsOf(roots: readonly Node[]): Node[] {
  const nodes = [...roots]
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child)
  return nodes
}

export function bodiesOf({ clauses }: Pick<Definition, 'clauses'>): Node[] {
  return clauses.map(({ body }) => body)
}

export function partOf(field: Field): Node | undefined {
  return 'value' in field ? field.value : field.among
}

/** The parts of a form that are processes if it is one. Syntax has the same layout as code. */
export function subprocesses<Part>(form: csp.Form<Part, unknown>): readonly Part[] {
  switch (form.operator) {
    case 'if':
    case '&':
    case 'while':
      return form.operands.slice(1)
    case '\\':
    case 'rename':
    case 'owning':
    case 'prioritise':
    case 'prioritisepo':
    case 'chase':
      return form.operands.slice(0, 1)
    case '[|A|>':
      return [form.operands[0]!, form.operands[2]!]
    case ';':
    case '/\\':
    case '[>':
      return [...form.operands, ...form.members]
    case '[A||B]':
      return form.members.filter((_, index) => index % 2 === 1)
    default:
      return PROCESS_OPERATORS.has(form.operator) ? form.members : []
  }
}

/** The subprocesses whose assignments outlast the form. Those of a parallel do not. */
export function heirs<Part>(form: csp.Form<Part, unknown>): readonly Part[] {
  return PARALLELS.includes(form.operator) ? [] : subprocesses(form)
}

export function variablesOf(pattern: Pattern | undefined): string[] {
  if (pattern?.kind === 'bind') return [pattern.variable]
  return pattern && 'parts' in pattern ? pattern.parts.flatMap(variablesOf) : []
}

/** A variable's name without the mark that keeps it apart from one that it shadows. */
export function nameOf(variable: string): string {
  return variable.split('#')[0]!
}

/** Whether lowering has made up this name. No text can write it. */
export const isMadeUp = (name: string): boolean => name.includes('·')

/** The head and the fields of a prefix, without what follows. */
export const eventOf = ({ event, source }: Prefix): Site => ({ ...event, source })

export function textOf({ source, from, to }: Site): string {
  return source.text.slice(from, to).replace(/\s+/g, ' ')
}

export function placeOf({ source, from, to }: Site): Place | undefined {
  return source.inModel ? { from, to } : undefined
}

export function errorAt(site: Site, message: string): Fault {
  return new Fault('error', message, placeOf(site))
}
