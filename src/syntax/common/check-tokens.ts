import type { InputStream } from '@lezer/lr'
import { peek, read, type Can, type Token } from './tokens'

const NOTION = /^is\s+an?\s+((weak|strong)\s+)?(bi)?simulation\b/
/** The labels of an arrow hold no other arrow, and end before the statement does. */
const TAIL = /^(?:-(?![->])(?:(?!=>|\/\/)[^;])*?->|=(?![=>])(?:(?!->|\/\/|--|\sunder\s)[^;])*?=>)/

/** The ends of `-a->` and `=a=>`, and `is a bisimulation`, where the grammar can take them. */
export function checkToken(input: InputStream, can: Can): Token | undefined {
  const first = peek(input, 0)
  if (first === 'i' && peek(input, 1) === 's' && can('Notion')) {
    const notion = NOTION.exec(read(input, 0, /[a-z\s]/, 80))
    return notion ? ['Notion', notion[0].length] : undefined
  }
  if (first !== '-' && first !== '=') return undefined
  if (peek(input, 1) === '>') return can('Head') ? ['Head', 2] : undefined
  return can('Tail') && TAIL.test(read(input, 0, /[^;\r\n]/, 2000)) ? ['Tail', 1] : undefined
}
