/** Works out its answer once for each object, and keeps it for as long as the object lives. */
export function memoised<Key extends object, Result>(
  work: (key: Key) => Result,
): (key: Key) => Result {
  const known = new WeakMap<Key, Result>()
  return (key) => {
    let result = known.get(key)
    if (result === undefined) known.set(key, (result = work(key)))
    return result
  }
}
