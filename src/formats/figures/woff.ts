// Just enough of WOFF 1.0 and TrueType to measure text in one known font, and to cut that font down
// to the characters of a picture. Whole, it would add half a megabyte to every SVG.
import { unzlibSync, zlibSync } from 'fflate'

type Tables = ReadonlyMap<string, Uint8Array>

const [HEADER, ENTRY] = [44, 20]
const KEPT = ['OS/2', 'cvt ', 'fpgm', 'head', 'hhea', 'maxp', 'name', 'prep']

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
const padded = (length: number): number => Math.ceil(length / 4) * 4

/** A font with long glyph offsets and a Unicode map of format 12, as DejaVu Sans is. */
export class Woff {
  private readonly tables: Tables
  private readonly glyphs = new Map<number, number>()

  constructor(file: Uint8Array) {
    this.tables = unpack(file)
    const cmap = this.table('cmap')
    for (let record = 0; record < cmap.getUint16(2); record++) {
      const start = cmap.getUint32(8 + 8 * record)
      if (cmap.getUint16(start) !== 12) continue
      for (let group = 0; group < cmap.getUint32(start + 12); group++) {
        const [first, last, glyph] = [16, 20, 24].map((field) =>
          cmap.getUint32(start + field + 12 * group),
        )
        for (let code = first!; code <= last!; code++) this.glyphs.set(code, glyph! + code - first!)
      }
    }
  }

  /** In ems. A character that the font lacks counts as a square. */
  advance(character: string): number {
    const glyph = this.glyphs.get(character.codePointAt(0)!)
    if (glyph === undefined) return 1
    const last = this.table('hhea').getUint16(34) - 1
    return (
      this.table('hmtx').getUint16(4 * Math.min(glyph, last)) / this.table('head').getUint16(18)
    )
  }

  /** Glyphs keep their numbers, so nothing has to be renumbered. The gaps compress to nothing. */
  subset(text: string): Uint8Array {
    const codes = [...new Set(text)]
      .map((character) => character.codePointAt(0)!)
      .filter((code) => this.glyphs.has(code))
      .sort((one, other) => one - other)
    const wanted = new Set([0, ...codes.map((code) => this.glyphs.get(code)!)])
    for (const glyph of wanted) for (const part of partsOf(this.outline(glyph))) wanted.add(part)
    const count = this.table('maxp').getUint16(4)
    const offsets = [0]
    const outlines: number[] = []
    for (let glyph = 0; glyph < count; glyph++) {
      if (wanted.has(glyph)) outlines.push(...this.outline(glyph))
      offsets.push(outlines.length)
    }
    const measured = this.table('hhea').getUint16(34)
    const ownerOf = (byte: number): number =>
      byte < 4 * measured ? byte >> 2 : (byte >> 1) - measured
    const groups = codes.flatMap((code) => [code, code, this.glyphs.get(code)!])
    return pack(
      new Map([
        ...KEPT.map((tag) => [tag, this.tables.get(tag)!] as const),
        // One subtable, for Windows and all of Unicode, of format 12.
        [
          'cmap',
          words([1, 0x3_000a, 12, 12 << 16, 16 + 4 * groups.length, 0, codes.length, ...groups]),
        ],
        ['glyf', Uint8Array.from(outlines)],
        ['loca', words(offsets)],
        [
          'hmtx',
          this.tables.get('hmtx')!.map((value, byte) => (wanted.has(ownerOf(byte)) ? value : 0)),
        ],
        // Version 3 names no glyphs.
        ['post', words([3 << 16, 0, 0, 0, 0, 0, 0, 0])],
      ]),
    )
  }

  private table(tag: string): DataView {
    return viewOf(this.tables.get(tag)!)
  }

  private outline(glyph: number): Uint8Array {
    const loca = this.table('loca')
    return this.tables
      .get('glyf')!
      .subarray(loca.getUint32(4 * glyph), loca.getUint32(4 * glyph + 4))
  }
}

/** The glyphs that a composite one, such as an accented letter, is made of. */
function partsOf(outline: Uint8Array): number[] {
  const view = viewOf(outline)
  const parts: number[] = []
  for (let at = 10, more = outline.length > 0 && view.getInt16(0) < 0; more;) {
    const flags = view.getUint16(at)
    parts.push(view.getUint16(at + 2))
    const [offset, scale] = [
      flags & 0x1 ? 4 : 2,
      flags & 0x8 ? 2 : flags & 0x40 ? 4 : flags & 0x80 ? 8 : 0,
    ]
    at += 4 + offset + scale
    more = (flags & 0x20) !== 0
  }
  return parts
}

function words(values: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(4 * values.length)
  const view = viewOf(bytes)
  values.forEach((value, index) => view.setUint32(4 * index, value))
  return bytes
}

function unpack(file: Uint8Array): Tables {
  const view = viewOf(file)
  return new Map(
    Array.from({ length: view.getUint16(12) }, (_, index) => {
      const entry = HEADER + ENTRY * index
      const [offset, stored, length] = [4, 8, 12].map((field) => view.getUint32(entry + field))
      const bytes = file.subarray(offset, offset! + stored!)
      return [
        String.fromCharCode(...file.subarray(entry, entry + 4)),
        stored === length ? bytes : unzlibSync(bytes),
      ]
    }),
  )
}

function pack(tables: Tables): Uint8Array {
  const tagged = (tag: string): number =>
    [...tag].reduce((word, letter) => word * 256 + letter.charCodeAt(0), 0)
  let [size, unpackedSize] = [HEADER + ENTRY * tables.size, 12 + 16 * tables.size]
  const entries = [...tables.keys()].sort().map((tag) => {
    const bytes = tables.get(tag)!
    const deflated = zlibSync(bytes, { level: 9 })
    const [stored, offset] = [deflated.length < bytes.length ? deflated : bytes, size]
    const checksum = bytes.reduce((sum, byte, at) => (sum + (byte << (24 - 8 * (at % 4)))) >>> 0, 0)
    size += padded(stored.length)
    unpackedSize += padded(bytes.length)
    return { stored, offset, fields: [tagged(tag), offset, stored.length, bytes.length, checksum] }
  })
  const file = new Uint8Array(size)
  file.set(words([tagged('wOFF'), 1 << 16, size, tables.size << 16, unpackedSize]))
  file.set(words(entries.flatMap(({ fields }) => fields)), HEADER)
  for (const { stored, offset } of entries) file.set(stored, offset)
  return file
}
