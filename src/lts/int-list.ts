/** A growing array of 32-bit integers: half the size of an ordinary one, and no work for the collector. */
export class IntList {
  private items = new Int32Array(64)
  length = 0

  get bytes(): number {
    return this.items.byteLength
  }

  /** Reads 0 where nothing was written. */
  get(index: number): number {
    return this.items[index] ?? 0
  }

  set(index: number, value: number): void {
    if (index >= this.items.length) {
      const larger = new Int32Array(Math.max(index + 1, this.items.length * 2))
      larger.set(this.items)
      this.items = larger
    }
    this.items[index] = value
    if (index >= this.length) this.length = index + 1
  }

  push(value: number): void {
    this.set(this.length, value)
  }
}
