import type { NodeSet } from '@lezer/common'
import { ExternalTokenizer, type InputStream, type Stack } from '@lezer/lr'

export type Token = [name: string, length: number]

/** Whether the parser can take a token of this name next. */
export type Can = (name: string) => boolean

/** For each grammar, its terms by name. */
const terms = new WeakMap<NodeSet, Map<string, number>>()

/** What a word is depends on what the parser can take at its place. */
export function tokenizerOf(
  token: (input: InputStream, can: Can, stack: Stack) => Token | undefined,
): ExternalTokenizer {
  const accept = (input: InputStream, stack: Stack): void => {
    const { nodeSet } = stack.parser
    let ids = terms.get(nodeSet)
    if (!ids) terms.set(nodeSet, (ids = new Map(nodeSet.types.map(({ name, id }) => [name, id]))))
    const found = token(input, (name) => stack.canShift(ids.get(name)!), stack)
    if (found) input.acceptToken(ids.get(found[0])!, found[1])
  }
  return new ExternalTokenizer(accept, { contextual: true })
}

/** Empty past either end of the text. */
export function peek(input: InputStream, offset: number): string {
  const code = input.peek(offset)
  return code < 0 ? '' : String.fromCharCode(code)
}

/** The run of characters from an offset on that each match `part`. */
export function read(input: InputStream, from: number, part: RegExp, most = Infinity): string {
  let text = ''
  for (let next; text.length < most && part.test((next = peek(input, from++)));) text += next
  return text
}

const BRACKETED = String.raw`\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`
/** What follows a name that is being defined or given a type, as the source of a pattern. */
export const DEFINED = String.raw`(?:\s*${BRACKETED})?\s*=(?![=>])|(?:\s*,\s*[\w']+)*\s*::`
