import { showSet, type Relation } from '../eval/events'
import type { Program } from '../frontend/program'
import {
  ATOMIC,
  listed,
  showCall,
  showCode,
  suffix,
  tightnessOf,
  tightnessOfCode,
} from '../eval/show'
import { canBeNamed } from '../terms/table'
import { listOf, networkOf, type Pending, type Synchronisation, type Term } from '../terms/terms'

interface Printed {
  readonly text: string
  readonly tightness: number
}

const CONSTANTS = { stop: 'STOP', chaos: 'CHAOS', skip: 'SKIP', done: 'Ω', compressed: '…' }

const atLeast = (tightness: number, part: Printed): string =>
  part.tightness >= tightness ? part.text : `(${part.text})`

function showRenaming(relation: Relation): string {
  const pairs = [...relation].flatMap(([old, images]) =>
    images.map((image) => `${old.text} <- ${image.text}`),
  )
  return listed(pairs, String)
}

/** A state in the model's own syntax. Parts go by their names, and the whole too unless `unfolded`. */
export function printTerm(program: Program, term: Term, unfolded = false): string {
  return new Printer(program).process(term, unfolded).text
}

/** The same without what it owns. */
export function printBare(program: Program, term: Term): string {
  return new Printer(program).bare(term).text
}

export function nameOfTerm(term: Term): string | undefined {
  return term.origin && canBeNamed(term) ? showCall(term.origin) : undefined
}

class Printer {
  constructor(private readonly program: Program) {}

  process(term: Term, unfolded = false): Printed {
    const bare = this.bare(term, unfolded)
    if (term.owned === 0 || !term.sequential) return bare
    const tightness = tightnessOf('owning')
    const owned = this.program.namesOf(term.owned).join(', ')
    return { text: `${atLeast(tightness + 1, bare)} owning {${owned}}`, tightness }
  }

  bare(term: Term, unfolded = false): Printed {
    const name = unfolded || networkOf(term) ? undefined : nameOfTerm(term)
    if (name) return { text: name, tightness: ATOMIC }
    const { operator, children } = term
    const parts = children.map((child) =>
      term.sequential ? this.bare(child) : this.process(child),
    )
    switch (operator.kind) {
      case 'code':
        return pending(operator)
      case 'choice':
        return infix('[]', parts)
      case 'interrupt':
        return infix('/\\', parts)
      case 'timeout':
        return infix('[>', [...parts, pending(operator)])
      case 'sequence':
        return infix(';', [...parts, ...listOf(operator.next).map(pending)])
      case 'frame':
        return { text: `${atLeast(ATOMIC, parts[0]!)} ${suffix(operator.env)}`, tightness: ATOMIC }
      case 'hide':
        return infix('\\', [...parts, { text: showSet(operator.set), tightness: ATOMIC }])
      case 'exception':
        return infix('[|A|>', [...parts, pending(operator)], `[| ${showSet(operator.set)} |>`)
      case 'shared-choice':
        return infix('[+A+]', parts, `[+ ${showSet(operator.set)} +]`)
      case 'shared-interrupt':
        return infix('/+A+\\', parts, `/+ ${showSet(operator.set)} +\\`)
      case 'prioritise':
        return { text: operator.priorities.written(parts[0]!.text), tightness: ATOMIC }
      case 'chase':
        return { text: `chase(${parts[0]!.text})`, tightness: ATOMIC }
      case 'rename': {
        const text = `${atLeast(ATOMIC, parts[0]!)}[[${showRenaming(operator.renaming)}]]`
        return { text, tightness: ATOMIC }
      }
      case 'parallel':
        return parallel(operator.sync, parts)
      default: {
        const store = 'env' in operator ? suffix(operator.env) : ''
        return { text: CONSTANTS[operator.kind] + (store && ` ${store}`), tightness: ATOMIC }
      }
    }
  }
}

function pending({ node, env }: Pending): Printed {
  return { text: showCode(node, env), tightness: tightnessOfCode(node) }
}

function infix(operator: string, parts: readonly Printed[], symbol = operator): Printed {
  const tightness = tightnessOf(operator)
  const texts = parts.map((part, index) => atLeast(tightness + Number(index > 0), part))
  return { text: texts.join(` ${symbol} `), tightness }
}

function parallel(sync: Synchronisation, parts: readonly Printed[]): Printed {
  // Readers do not know how tightly `owning` binds, so it gets brackets that it does not need.
  const operands = parts.map((part) =>
    part.tightness === tightnessOf('owning') ? { text: `(${part.text})`, tightness: ATOMIC } : part,
  )
  if (sync.kind === '[|A|]') return infix(sync.kind, operands, `[| ${showSet(sync.shared)} |]`)
  if (sync.kind === '[a<->b]') return infix(sync.kind, operands, `[${sync.links.text}]`)
  if (sync.kind !== '[A||B]') return infix(sync.kind, operands)
  const sets = sync.alphabets.map(showSet)
  if (sets.length === 2) return infix(sync.kind, operands, `[${sets.join(' || ')}]`)
  const tightness = tightnessOf(sync.kind)
  const texts = operands.map((part, index) => `[${sets[index]}] ${atLeast(tightness + 1, part)}`)
  return { text: texts.join(' || '), tightness }
}
