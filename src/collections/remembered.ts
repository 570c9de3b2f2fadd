interface Memory<Key, Value> {
  has(key: Key): boolean
  get(key: Key): Value | undefined
  set(key: Key, value: Value): unknown
}

/** The value under a key, made at first use. */
export function remembered<Key, Value>(
  map: Memory<Key, Value>,
  key: Key,
  make: () => NoInfer<Value>,
): Value {
  if (!map.has(key)) map.set(key, make())
  return map.get(key)!
}
