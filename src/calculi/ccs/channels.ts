import { covers } from '../../lts'
import { evaluate, type Expr } from '../data'
import type { Renaming } from './operators'

// A channel is a string such as `up[2]`. Where an index is not known yet, `*` stands for it.

export function channelOf(expr: Expr): string {
  return evaluate(expr) as string
}

/** The name without its indices. */
export function familyOf(channel: string): string {
  return channel.split('[', 1)[0]!
}

/** As much of a channel as is known. */
export function sketchOf(expr: Expr): string {
  if (expr.kind === 'value') return String(expr.value)
  if (expr.kind === 'variable' || expr.operator !== '[]') return '*'
  return `${sketchOf(expr.operands[0]!)}[${sketchOf(expr.operands[1]!)}]`
}

export function isRestricted(channels: readonly Expr[], channel: string): boolean {
  for (const hidden of channels) if (covers(channelOf(hidden), channel)) return true
  return false
}

/** The new name, or nothing for τ. Where `up` and `up[1]` both apply, the more exact one wins. */
export function relabelled(renamings: readonly Renaming[], channel: string): string | undefined {
  let best: Renaming | undefined
  let matched = 0
  for (const renaming of renamings) {
    const old = channelOf(renaming.old)
    if (old.length > matched && covers(old, channel)) [best, matched] = [renaming, old.length]
  }
  return best ? best.fresh && channelOf(best.fresh) + channel.slice(matched) : channel
}

/** The indices of `channel` beyond those of `family`, if some choice for each `*` lets it cover. */
export function mayCover(family: string, channel: string): string | undefined {
  const [outer, inner] = [family.split('['), channel.split('[')]
  const fits = (part: string, index: number): boolean =>
    part === inner[index] || (index > 0 && (part === '*]' || inner[index] === '*]'))
  if (outer.length > inner.length || !outer.every(fits)) return undefined
  return inner
    .slice(outer.length)
    .map((part) => `[${part}`)
    .join('')
}

export function surelyRestricted(channels: readonly Expr[], channel: string): boolean {
  return channels.map(sketchOf).some((hidden) => !hidden.includes('*') && covers(hidden, channel))
}

/** Every visible name that the relabelling may give to a partly known channel. */
export function possiblyRelabelled(renamings: readonly Renaming[], channel: string): string[] {
  const olds = renamings.map(({ old }) => old)
  const names = renamings.flatMap(({ fresh, old }) => {
    const rest = mayCover(sketchOf(old), channel)
    return fresh && rest !== undefined ? [sketchOf(fresh) + rest] : []
  })
  return surelyRestricted(olds, channel) ? names : [...names, channel]
}
