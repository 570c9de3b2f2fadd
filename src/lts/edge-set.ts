/**
 * The edges of one state, each once, in the order in which they first came. It is made to be used
 * for state after state: emptying takes no time, since a bucket counts only while the edge that it
 * names points back at it (Briggs and Torczon 1993).
 */
export class EdgeSet {
  size = 0
  labels = new Int32Array(64)
  targets = new Int32Array(64)
  private bucketOf = new Int32Array(64)
  private buckets = new Int32Array(256)

  clear(): void {
    this.size = 0
  }

  /** Bound, so that it can be handed over as a callback. */
  readonly add = (label: number, target: number): void => {
    if (this.size === this.labels.length) this.grow()
    const { size, labels, targets, buckets, bucketOf } = this
    const mask = buckets.length - 1
    let bucket = Math.imul(target + Math.imul(label, 0x85ebca6b), 0x9e3779b1) >>> Math.clz32(mask)
    for (; ; bucket = (bucket + 1) & mask) {
      const edge = buckets[bucket]!
      if (edge >= size || bucketOf[edge] !== bucket) break
      if (targets[edge] === target && labels[edge] === label) return
    }
    buckets[bucket] = size
    bucketOf[size] = bucket
    labels[size] = label
    targets[size] = target
    this.size = size + 1
  }

  private grow(): void {
    const { size, labels, targets } = this
    this.labels = new Int32Array(2 * size)
    this.targets = new Int32Array(2 * size)
    this.bucketOf = new Int32Array(2 * size)
    this.buckets = new Int32Array(8 * size)
    this.clear()
    for (let edge = 0; edge < size; edge++) this.add(labels[edge]!, targets[edge]!)
  }
}
