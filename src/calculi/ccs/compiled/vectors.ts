const MIGRATED_AT_ONCE = 64

/** A field, and the bits to flip in it. */
export interface Difference {
  readonly slot: number
  readonly flip: number
}

/**
 * A map from equally long vectors of small numbers to ids, packed into words and searched by linear
 * probing. All fields have one width, which doubles when a number needs it.
 *
 * Vectors are looked up in batches: each is first written to a numbered place, then interned.
 */
export class Vectors {
  private size = 0
  /** A field has `2 ** scale` bits. */
  private scale = 2
  /** The words of a vector, and one more: its id in `rows`, and its hash in `staged`. */
  private stride: number
  private rows: Int32Array
  private staged: Int32Array
  /** The bits that address it hold a row plus one, and the others are those of the row's hash. */
  private index: Int32Array = new Int32Array(16)
  /** A larger index, filled a little with each new row so that growing causes no pause. */
  private successor: Int32Array | undefined = undefined
  private migrated = 0
  /** Keeps the compiler from dropping a `prefetch`. */
  private fetched = 0

  constructor(
    private readonly fields: number,
    private readonly newId: (row: number) => number,
  ) {
    this.stride = strideFor(fields, this.scale)
    this.rows = new Int32Array(4 * this.stride)
    this.staged = new Int32Array(4 * this.stride)
  }

  get bytes(): number {
    const { rows, staged, index, successor } = this
    return rows.byteLength + staged.byteLength + index.byteLength + (successor?.byteLength ?? 0)
  }

  /** Makes room for this number in every field. */
  allow(value: number): void {
    while (this.scale < 5 && value >> (1 << this.scale) > 0) this.widen()
  }

  unpack(row: number, vector: Int32Array): void {
    unpack(this.rows, row * this.stride, this.scale, vector)
  }

  /** Uses place 0. */
  idOf(vector: Int32Array): number {
    pack(this.staged, 0, this.scale, vector)
    return this.intern(0)
  }

  /** Writes a row with two differences to a place. Places are filled in order. */
  stage(place: number, row: number, one: Difference, other: Difference): void {
    const { rows, stride, scale } = this
    const start = place * stride
    if (start === this.staged.length) this.staged = doubled(this.staged)
    const { staged } = this
    const first = one.slot << scale
    const second = other.slot << scale
    let hash = 0
    for (let word = 0, from = row * stride; word < stride - 1; word++) {
      const bits =
        rows[from + word]! ^ share(word, first, one.flip) ^ share(word, second, other.flip)
      staged[start + word] = bits
      hash = mix(hash, bits)
    }
    staged[start + stride - 1] = mix(hash, 0)
  }

  /** Reads in a row wait for memory together, where searches would wait one after the other. */
  prefetch(places: number): void {
    const { index, staged, stride } = this
    let fetched = 0
    for (let at = 2 * stride - 1; at < places * stride; at += stride)
      fetched ^= index[staged[at]! & (index.length - 1)]!
    this.fetched = fetched & 1
  }

  /** The id of the vector at a place. */
  intern(place: number): number {
    const { staged, rows, index, stride } = this
    const words = stride - 1
    const start = place * stride
    const hash = staged[start + words]!
    const mask = index.length - 1
    let at = hash & mask
    for (let entry = index[at]!; entry !== 0; entry = index[(at = (at + 1) & mask)]!) {
      if (((entry ^ hash) & ~mask) !== 0) continue
      const from = ((entry & mask) - 1) * stride
      let word = 0
      while (word < words && rows[from + word] === staged[start + word]) word++
      if (word === words) return rows[from + words]!
    }
    const row = this.size++
    const id = this.newId(row)
    for (let word = 0; word < words; word++) rows[row * stride + word] = staged[start + word]!
    rows[row * stride + words] = id
    index[at] = (hash & ~mask) | (row + 1)
    if (this.size * stride === rows.length) this.rows = doubled(rows)
    if (this.size * 2 > index.length) this.migrate(2 * index.length, MIGRATED_AT_ONCE)
    return id
  }

  /** Enters some more rows in the successor, which takes over once it has them all. */
  private migrate(length: number, count: number): void {
    const { rows, stride } = this
    const index = (this.successor ??= new Int32Array(length))
    const mask = length - 1
    const end = Math.min(this.size, this.migrated + count)
    for (let row = this.migrated; row < end; row++) {
      const hash = hashOf(rows, row * stride, stride - 1)
      let at = hash & mask
      while (index[at] !== 0) at = (at + 1) & mask
      index[at] = (hash & ~mask) | (row + 1)
    }
    this.migrated = end
    if (end < this.size) return
    this.index = index
    this.dropSuccessor()
  }

  private dropSuccessor(): void {
    this.successor = undefined
    this.migrated = 0
  }

  private widen(): void {
    const { fields, scale, stride, rows, staged } = this
    const wide = (this.stride = strideFor(fields, ++this.scale))
    const vector = new Int32Array(fields)
    const widened = (old: Int32Array, count: number): Int32Array => {
      const words = new Int32Array((old.length / stride) * wide)
      for (let row = 0; row < count; row++) {
        unpack(old, row * stride, scale, vector)
        pack(words, row * wide, scale + 1, vector)
        if (old === rows) words[(row + 1) * wide - 1] = old[(row + 1) * stride - 1]!
      }
      return words
    }
    this.rows = widened(rows, this.size)
    this.staged = widened(staged, staged.length / stride)
    this.dropSuccessor()
    this.migrate(this.index.length, this.size)
  }
}

function strideFor(fields: number, scale: number): number {
  return (((fields << scale) + 31) >> 5) + 1
}

/** Writes the words of a vector, and then their hash. */
function pack(words: Int32Array, start: number, scale: number, vector: Int32Array): void {
  const count = strideFor(vector.length, scale) - 1
  for (let word = 0; word < count; word++) words[start + word] = 0
  for (let field = 0; field < vector.length; field++)
    words[start + ((field << scale) >> 5)]! |= vector[field]! << (field << scale)
  words[start + count] = hashOf(words, start, count)
}

function unpack(words: Int32Array, start: number, scale: number, vector: Int32Array): void {
  const mask = -1 >>> (32 - (1 << scale))
  // A shift counts modulo 32, which is the offset within the word.
  for (let field = 0; field < vector.length; field++)
    vector[field] = (words[start + ((field << scale) >> 5)]! >> (field << scale)) & mask
}

/** The part that one word has of some bits at an offset. It has no branch to mispredict. */
function share(word: number, offset: number, bits: number): number {
  return (bits << offset) & ((((offset >> 5) ^ word) - 1) >> 31)
}

function hashOf(words: Int32Array, start: number, count: number): number {
  let hash = 0
  for (let word = start; word < start + count; word++) hash = mix(hash, words[word]!)
  return mix(hash, 0)
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1)
  return product ^ (product >>> 15)
}

function doubled(old: Int32Array): Int32Array {
  const larger = new Int32Array(2 * old.length)
  larger.set(old)
  return larger
}
