import { remembered } from '../../../collections'
import { Unreadable, unsupported } from '../dialect'
import type { Names } from '../names'
import type { Allowance } from '../rewriter'
import type { Token } from '../scanner'
import { channelOf, Scope, type Value } from './scope'
import type { Binding, Bindings } from './script'
import { isName, misused, type Argument, type Piece, type Term } from './terms'

const MAX_COPIES = 10_000

interface Copy {
  readonly name: string
  readonly binding: Binding<'agent'>
  readonly scope: Scope
}

/**
 * Words agents in our syntax. A definition is copied for each use that ours cannot express: with
 * arguments other than plain channels, or under meanings that the script changes later.
 */
export class Agents {
  private readonly copies = new Map<string, Copy>()
  private readonly outdated = new Map<string, boolean>()
  /** The channels that parameters stood for, and the places where that could be caught. */
  private readonly checked = new Map<string, Copy>()

  constructor(
    private readonly bindings: Bindings,
    /** Whether all arguments in the script are plain channels, which our definitions take too. */
    readonly keepsParameters: boolean,
    private readonly names: Names,
    private readonly allowance: Allowance,
  ) {}

  /** With the author's layout and comments, or else on one line. */
  print(term: Term, scope: Scope, layout = false): string {
    const words = term.map((piece) => {
      const gap = layout ? piece.gap : piece.gap && ' '
      return gap + this.piece(piece, scope)
    })
    return layout ? words.join('') : words.join('').trim()
  }

  /** The copies that were asked for, and those that they ask for in turn. */
  definitions(): string[] {
    const lines: string[] = []
    for (const { name, binding, scope } of this.copies.values()) {
      const line = `${name} = ${this.print(binding.body, scope)};`
      lines.push(this.allowance.spend(line, binding.name))
    }
    return lines
  }

  private piece(piece: Piece, scope: Scope): string {
    switch (piece.kind) {
      case 'text':
        return piece.text
      case 'action':
        return scope.action(piece.action)
      case 'call':
        return this.allowance.spend(this.call(piece, scope), piece.name)
      case 'restriction': {
        const { set } = piece
        const members = scope.actions(set).map(channelOf)
        if (!isName(set)) this.refuseCapture(set, scope)
        else if (!scope.values.has(set.text)) {
          const binding = this.bindings.at(scope.epoch, 'set', set.text)!
          this.refuseCapture(binding.body, scope)
          if (this.bindings.isFinal(binding)) return set.text
        }
        return `{${[...new Set(members)].join(', ')}}`
      }
      case 'relabelling': {
        const { pairs } = piece
        const list = isName(pairs)
          ? this.bindings.at(scope.epoch, 'relabel', pairs.text)?.body
          : pairs
        if (!list || isName(list)) throw misused(pairs as Token, 'the name of a relabelling')
        this.refuseCapture(
          list.map(([, old]) => old),
          scope,
        )
        const inner = isName(pairs) ? new Scope(this.bindings, scope.epoch) : scope
        return `[${list.map(([fresh, old]) => renaming(fresh, old, inner)).join(', ')}]`
      }
    }
  }

  /** Tools differ on whether such an argument is caught, and CWB's manual does not say. */
  private refuseCapture(local: readonly Token[], { values }: Scope): void {
    for (const token of local) {
      const channel = channelOf(token.text)
      if (values.has(channel)) continue
      if (![...values.values()].some(({ action }) => action && channelOf(action) === channel))
        continue
      const what = `An agent that binds \`${channel}\` and is also given it as an argument`
      throw unsupported(token, what, 'Rename one of the two.')
    }
  }

  private call({ name, args }: Piece & { kind: 'call' }, scope: Scope): string {
    const passed = scope.values.get(name.text)
    if (passed && (!passed.main || args.length > 0))
      throw misused(name, 'an agent without arguments')
    if (passed) return passed.main!()
    const binding = this.bindings.at(scope.epoch, 'agent', name.text)
    if (!binding) throw new Unreadable(name, `There is no agent called \`${name.text}\`.`)
    const inner = scope.enter(name, binding, args, (arg) => this.argument(arg, scope))
    const keys = [...inner.values.values()].map(({ key }) => key)
    const isOutdated = this.isOutdated(binding, scope.epoch)
    const key = `${name.text}(${keys.join(', ')})${isOutdated ? scope.epoch : ''}`
    if (!isOutdated && args.length === 0) return name.text
    if (!isOutdated && this.keepsParameters) {
      if (this.checked.size < MAX_COPIES)
        remembered(this.checked, key, () => ({ name: key, binding, scope: inner }))
      return key
    }
    return remembered(this.copies, key, () => {
      if (this.copies.size >= MAX_COPIES) {
        const message = `Spelling out the arguments of \`${name.text}\` takes more than ${MAX_COPIES.toLocaleString('en')} definitions.`
        throw new Unreadable(name, message, 'limit')
      }
      const suffix = args.length === 0 ? 'earlier' : (keys.join().match(/\w+/g) ?? []).join('_')
      return {
        name: this.names.fresh(`${name.text}_${suffix.slice(0, 24)}`),
        binding,
        scope: inner,
      }
    }).name
  }

  /** Reads each body once more for each list of channels that reaches it. */
  refuseCaptures(): void {
    for (const { binding, scope } of this.checked.values())
      this.allowance.spend(this.print(binding.body, scope), binding.name)
  }

  private argument(arg: Argument, scope: Scope): Value {
    if (arg.kind === 'action')
      return { action: scope.action(arg.action), key: scope.action(arg.action) }
    if (arg.kind === 'set') {
      const set = scope.actions(arg.set)
      return { set, key: `{${set}}` }
    }
    const term = arg.main
    const [only] = term
    const name =
      term.length === 1 && only?.kind === 'call' && only.args.length === 0 && only.name.text
    if (name && scope.values.has(name)) return scope.values.get(name)!
    const set = name ? scope.setCalled(name) : undefined
    if (set && !this.bindings.at(scope.epoch, 'agent', name as string))
      return { set, key: `{${set}}` }
    const text = this.print(term, scope)
    return { set, main: () => (term.length === 1 ? text : `(${text})`), key: `${text}${set ?? ''}` }
  }

  /** Whether the agent relies on a name that the script goes on to bind again. */
  private isOutdated(root: Binding<'agent'>, epoch: number): boolean {
    if (epoch === Infinity) return false
    return remembered(this.outdated, `${epoch} ${root.name.text}`, () => {
      const reached = new Set<Binding>([root])
      for (const binding of reached) {
        if (!this.bindings.isFinal(binding)) return true
        if (binding.kind !== 'agent') continue
        for (const name of namesIn(binding.body as Term)) {
          this.allowance.spend('', name)
          for (const kind of ['agent', 'set', 'relabel'] as const) {
            const used = this.bindings.at(epoch, kind, name.text)
            if (used) reached.add(used)
          }
        }
      }
      return false
    })
  }
}

function namesIn(term: Term): Token[] {
  return term.flatMap((piece) => {
    if (piece.kind === 'call')
      return [piece.name, ...piece.args.flatMap((arg) => ('main' in arg ? namesIn(arg.main) : []))]
    const list = 'set' in piece ? piece.set : 'pairs' in piece ? piece.pairs : []
    return isName(list) ? [list] : []
  })
}

function renaming(fresh: Token, old: Token, scope: Scope): string {
  const [to, from] = [scope.action(fresh), scope.action(old)]
  if (to === 'tau' || to.startsWith("'") === from.startsWith("'"))
    return `${channelOf(to)}/${channelOf(from)}`
  throw unsupported(fresh, 'A relabelling that turns inputs into outputs')
}
