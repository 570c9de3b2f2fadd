import { covers } from '../../lts'
import { literal, type Expr } from '../data'
import { channelOf, mayCover, relabelled } from './channels'
import type { Renaming } from './operators'
import type { Ports } from './ports'
import type { Normaliser, Store } from './store'
import { compareTerms, type Head, type Term } from './terms'

/**
 * Structural congruence, as a normal form for terms whose subterms are normal already.
 * A located store leaves operands in their order, so that components keep their places on screen.
 */
export function structuralCongruence(ports: Ports): Normaliser {
  /** Tells whether a channel name may cover something that the term ever does. */
  const actingOn = (term: Term): ((family: string) => boolean) => {
    const used = term.free.length > 0 ? undefined : ports.of(term)
    return (family) => !used || used.some(({ channel }) => mayCover(family, channel) !== undefined)
  }

  function restriction(store: Store, channels: readonly Expr[], body: Term): Term {
    if (body.operator.kind === 'restrict')
      [channels, body] = [[...channels, ...body.operator.channels], body.body]
    if (channels.every(isKnown)) {
      const names = [...new Set(channels.map(channelOf))].filter(actingOn(body)).sort()
      channels = names
        .filter((name) => !names.some((other) => other !== name && covers(other, name)))
        .map(literal)
    }
    if (channels.length === 0) return body
    return store.table.term(store.table.head({ kind: 'restrict', channels }), [body])
  }

  function relabelling(store: Store, renamings: readonly Renaming[], body: Term): Term {
    if (allKnown(renamings)) {
      if (body.operator.kind === 'relabel' && allKnown(body.operator.renamings)) {
        ;[renamings, body] = [composed(body.operator.renamings, renamings), body.body]
      }
      renamings = essential(renamings, actingOn(body))
    }
    if (renamings.length === 0) return body
    return store.table.term(store.table.head({ kind: 'relabel', renamings }), [body])
  }

  return (store, head, children) => {
    const { operator } = head
    if (operator.kind === 'choice' || operator.kind === 'parallel')
      return flattened(store, head, children)
    if (operator.kind !== 'restrict' && operator.kind !== 'relabel')
      return store.table.term(head, children)
    if (children[0] === store.nil) return store.nil
    return operator.kind === 'restrict'
      ? restriction(store, operator.channels, children[0]!)
      : relabelling(store, operator.renamings, children[0]!)
  }
}

function flattened(store: Store, head: Head, children: readonly Term[]): Term {
  let operands: Term[] = []
  for (const child of children) {
    if (child.head === head) for (const operand of child.children) operands.push(operand)
    else if (child !== store.nil) operands.push(child)
  }
  if (head.operator.kind === 'choice') operands = [...new Set(operands)]
  if (!store.located) operands.sort(compareTerms)
  return operands.length < 2 ? (operands[0] ?? store.nil) : store.table.term(head, operands)
}

function isKnown(channel: Expr): boolean {
  return channel.kind === 'value'
}

function allKnown(renamings: readonly Renaming[]): boolean {
  return renamings.every(({ fresh, old }) => isKnown(old) && (!fresh || isKnown(fresh)))
}

function renaming(old: string, fresh: string | undefined): Renaming {
  return { old: literal(old), fresh: fresh === undefined ? undefined : literal(fresh) }
}

/** One relabelling that does `first` and then `second`. */
function composed(first: readonly Renaming[], second: readonly Renaming[]): Renaming[] {
  const later = second.map(({ old }) => channelOf(old))
  // If `first` turns `a` into `b` and `second` singles out `b[1]`, then `a[1]` needs its own entry.
  const pulledBack = first.flatMap(({ fresh, old }) => {
    const middle = fresh && channelOf(fresh)
    if (middle === undefined) return []
    return later
      .filter((name) => covers(middle, name))
      .map((name) => channelOf(old) + name.slice(middle.length))
  })
  return [...first.map(({ old }) => channelOf(old)), ...later, ...pulledBack].map((old) => {
    const middle = relabelled(first, old)
    return renaming(old, middle && relabelled(second, middle))
  })
}

/** The entries that make a difference, in a fixed order. */
function essential(renamings: readonly Renaming[], acts: (family: string) => boolean): Renaming[] {
  const kept: Renaming[] = []
  // A name sorts before its indexed members, so what an entry would override is there already.
  for (const old of [...new Set(renamings.map((entry) => channelOf(entry.old)))]
    .filter(acts)
    .sort()) {
    const fresh = relabelled(renamings, old)
    if (fresh !== relabelled(kept, old)) kept.push(renaming(old, fresh))
  }
  return kept
}
