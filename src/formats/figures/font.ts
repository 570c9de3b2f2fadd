import { strFromU8, strToU8 } from 'fflate'
import { FONT_SIZE, type Ruler } from '../../layout'
import { Woff } from './woff'

// Browsers and Node both have these, though the language itself does not.
declare function atob(base64: string): string
declare function btoa(bytes: string): string

/** DejaVu Sans, in which the page sets its graphs. */
export interface Font {
  readonly widthOf: Ruler
  /** A `data:` address of a font with just these characters. */
  embedded(text: string): string
}

let loaded: Font | undefined

export async function loadFont(): Promise<Font> {
  const file =
    await import('@fontsource/dejavu-sans/files/dejavu-sans-latin-400-normal.woff?inline')
  return (loaded ??= fontOf(new Woff(strToU8(atob(file.default.split(',')[1]!), true))))
}

function fontOf(woff: Woff): Font {
  return {
    widthOf: (line) =>
      line
        .flatMap(({ text }) => [...text])
        .reduce((sum, character) => sum + woff.advance(character) * FONT_SIZE, 0),
    embedded: (text) => `data:font/woff;base64,${btoa(strFromU8(woff.subset(text), true))}`,
  }
}
