import { notation, type Derivation, type Notation } from '../lts'

type Written = string | Notation

/** `source –action→ target`. */
export type Judgement = readonly [source: Written, action: Written, target: Written]

/** One use of a rule, with its side condition if it has one. */
export function infer(
  rule: string,
  [source, action, target]: Judgement,
  premises: readonly Derivation[] = [],
  condition?: string,
): Derivation {
  return {
    rule,
    ...(condition && { condition: notation(condition) }),
    source: notation(source),
    action: notation(action),
    target: notation(target),
    premises,
  }
}
