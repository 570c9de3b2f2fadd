import type { Check } from '../formulas/ast'
import type { WrittenProperty } from '../formulas/written'
import type { ConstantDeclaration, Name, TypeDeclaration } from '../data'
import type { Span } from '../diagnostics'

export interface Definition<Process> extends Span {
  readonly name: Name
  readonly parameters: readonly Name[]
  readonly body: Process
}

/** The statements that CCS and the π-calculus write alike. */
export interface Statements<Process> {
  readonly constants: ConstantDeclaration[]
  readonly types: TypeDeclaration[]
  readonly definitions: Definition<Process>[]
  readonly inits: Process[]
  readonly checks: Check<Process>[]
  readonly properties: WrittenProperty[]
}

interface Composite<Process> {
  readonly kind: string
  readonly body?: Process
  readonly operands?: readonly Process[]
  readonly arms?: readonly Process[]
}

export function subprocessesOf<Process extends Composite<Process>>(
  process: Process,
): readonly Process[] {
  return process.body ? [process.body] : (process.operands ?? process.arms ?? [])
}

/** A process and all that lies within it, outermost first. */
export function descendants<Process extends Composite<Process>>(root: Process): Process[] {
  const found = [root]
  for (const process of found) for (const part of subprocessesOf(process)) found.push(part)
  return found
}
