/** Edits between two words, where swapping neighbours is one edit (optimal string alignment). */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)]
  for (let i = 1; i <= a.length; i++) {
    const above = rows[i - 1]!
    const row = [i]
    for (let j = 1; j <= b.length; j++) {
      let best = Math.min(
        above[j]! + 1,
        row[j - 1]! + 1,
        above[j - 1]! + Number(a[i - 1] !== b[j - 1]),
      )
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        best = Math.min(best, rows[i - 2]![j - 2]! + 1)
      }
      row.push(best)
    }
    rows.push(row)
  }
  return rows[a.length]![b.length]!
}

/** The known name that `word` is most likely a slip for, if any is close. */
export function probablyMeant(word: string, known: Iterable<string>): string | undefined {
  if (word.length > 60) return undefined
  let best: string | undefined
  let bound = Math.min(2, Math.floor(word.length / 3)) + 1
  for (const name of known) {
    if (name === word || Math.abs(name.length - word.length) >= bound) continue
    const edits = distance(word.toLowerCase(), name.toLowerCase())
    if (edits < bound) [best, bound] = [name, edits]
  }
  return best
}
