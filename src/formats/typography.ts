/* eslint-disable no-control-regex */

/** A whole text in a Markdown code block. Its lines keep their numbers. */
const FENCED = /^```\w*(\n[^]*\n)```\n?$/
const TERMINAL_COLOUR = /\x1b\[[\d;]{0,20}m/g

/**
 * Undoes what editors, word processors and PDFs do to a text without changing how it looks: line
 * ends, odd and invisible spaces, ligatures, and accents that come as characters of their own.
 */
export function tidy(text: string): string {
  const lines = text.replace(/\r\r?\n|[\r\x85\u2028\u2029]/g, '\n').replace(FENCED, '$1')
  if (!/[^\t\n -~]/.test(lines)) return lines
  return (
    lines
      .replace(TERMINAL_COLOUR, '')
      .replace(/[\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g, '')
      .replace(/[\v\f\p{Zs}]/gu, ' ')
      .replace(/[\ufb00-\ufb06\uff01-\uff5e]/g, (glyph) => glyph.normalize('NFKC'))
      .replace(/[\u2010\u2011\u2212]/g, '-')
      .replaceAll('\u2223', '|')
      .replaceAll('\u2217', '*')
      // DOS marks the end of a file, and some tools pad it.
      .replace(/(?<![\0\x1a])[\0\x1a]+$/, '')
      .normalize('NFC')
  )
}

/** Straight quotes and plain hyphens, for syntaxes that know no others. Offsets stay as they are. */
export function straighten(text: string): string {
  return text
    .replace(/[‘’′´]/g, "'")
    .replace(/[“”„]/g, '"')
    .replaceAll('–', '-')
}
