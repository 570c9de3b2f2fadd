export const QUOTE = /['‘’′´`]/
export const OVERBAR = /[\u0304\u0305]/g

/** A name as the engine knows it: no overbar, no leading quote, and straight primes. */
export function spelling(token: string): string {
  if (token.startsWith('"')) return /^"(?!tau")([a-z][\w'#^-]*)"$/.exec(token)?.[1] ?? token
  const bare = QUOTE.test(token.charAt(0)) ? token.slice(1) : token
  return bare.normalize('NFD').replace(OVERBAR, '').replace(/[’′]/g, "'")
}
