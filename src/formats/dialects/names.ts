/** Gives out names that clash with nothing in a model. */
export class Names {
  private readonly taken: Set<string>
  private readonly counts = new Map<string, number>()

  constructor(taken: Iterable<string>) {
    this.taken = new Set(taken)
  }

  /** The wish itself if it is free, or else the wish with a number. */
  fresh(wish: string): string {
    let name = wish
    let count = this.counts.get(wish) ?? 1
    while (this.taken.has(name)) name = `${wish}_${++count}`
    this.counts.set(wish, count)
    this.taken.add(name)
    return name
  }
}
