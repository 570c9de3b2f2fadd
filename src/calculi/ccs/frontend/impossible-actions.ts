import { Fault, type LabelPattern } from '../../../lts'
import type { Never } from '../../formulas'
import { attemptWithinStack } from '../../limits'
import { familyOf, mayCover, sketchOf } from '../terms/channels'
import type { Port, Ports } from '../terms/sorts'
import type { Program } from '../terms/store'
import type { Term } from '../terms/terms'

/** Why a process can never show an action, if its sort says so. */
export function whyNever(
  { kind, channel }: LabelPattern,
  process: Term,
  ports: Ports,
  program: Program,
): Never | undefined {
  // A channel that the model lacks has a warning of its own.
  if (!program.channels.has(familyOf(channel))) return undefined
  const sort = attemptWithinStack(() => ports.of(process))
  if (!sort || sort instanceof Fault) return undefined
  const matching = sort.filter((port) => mayCover(channel, port.channel) !== undefined)
  if (matching.some(({ direction }) => direction === kind)) return undefined
  const spelt = (direction: string): string => `\`${direction === 'output' ? "'" : ''}${channel}\``
  const other: Port | undefined = matching[0]
  const hidden = !other && isInScope(channel, process, program)
  const reason = other
    ? `this process has only the ${other.direction} ${spelt(other.direction)}`
    : hidden
      ? `\`${channel}\` is restricted or renamed, and a communication inside shows only as \`tau\``
      : `this process does not use \`${channel}\``
  return { message: `${spelt(kind)} can never happen here: ${reason}.`, hidden }
}

/** Whether the process comes to a restriction or relabelling of the channel. */
function isInScope(channel: string, process: Term, { definitions }: Program): boolean {
  const parts = new Set([process])
  for (const { operator, children } of parts) {
    const local =
      operator.kind === 'restrict'
        ? operator.channels
        : operator.kind === 'relabel'
          ? operator.renamings.map(({ old }) => old)
          : []
    const overlaps = (name: string): boolean =>
      (mayCover(name, channel) ?? mayCover(channel, name)) !== undefined
    if (local.map(sketchOf).some(overlaps)) return true
    if (operator.kind === 'call') parts.add(definitions.get(operator.name)!.body)
    for (const child of children) parts.add(child)
  }
  return false
}
