import fc from 'fast-check'

/**
 * The text of a deep network of talkative components, from a stream of numbers. Some of them split,
 * count far, or divide by zero.
 */
function networkFrom(numbers) {
  let used = 0
  const below = (bound) => numbers[used++ % numbers.length] % bound
  const pick = (items) => items[below(items.length)]
  const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make)
  const value = () =>
    below(60) === 0 ? '1 / x' : pick(['x', 'x', '0', '1', '(x + 1) % 3', '(x + 7) % 40'])
  const channel = () => pick(['a', 'a', 'a', 'b', 'b', 'c[0]', 'c[x % 2]'])
  const fixedChannel = () => pick(['a', 'b', 'c', 'c[0]', 'c[1]'])
  const action = () =>
    pick([
      () => 'tau',
      () => channel(),
      () => `'${channel()}`,
      () => `'${channel()}(${value()})`,
      () => `'${channel()}(${value()})`,
      () => `${channel()}(x)`,
      () => `${channel()}(x: 0..2)`,
      () => `${channel()}(=${value()})`,
    ])()
  const splitting = () =>
    pick(["(a.0 | 'a.0)", "('b(x).0 | b(y).'a(y).0) \\ {b}", '(b.0)[a/b]', "(a.0 | 'a.0 + b.0)"])
  const next = () => (below(12) === 0 ? splitting() : `C${below(3)}(${value()})`)
  const summand = () => (below(20) === 0 ? splitting() : [...some(1, 2, action), next()].join('.'))
  const network = (depth) => {
    if (depth === 0 || (depth < 3 && below(2) === 0)) return `C${below(3)}(${below(3)})`
    const parallel = `(${some(2, 3, () => network(depth - 1)).join(' | ')})`
    const scopes = some(0, 2, () =>
      below(2) === 0
        ? ` \\ {${fixedChannel()}}`
        : `[${pick(['a', 'b', 'c', 'tau'])}/${fixedChannel()}]`,
    )
    return parallel + scopes.join('')
  }
  return [
    ...[0, 1, 2].map((index) => `C${index}(x) = ${some(1, 3, summand).join(' + ')};`),
    `init ${network(3)}${pick(['', ' \\ {a, b}', ' \\ {a, b, c}'])};`,
  ].join('\n')
}

export const networks = fc
  .noBias(fc.array(fc.nat(9999), { minLength: 300, maxLength: 300 }))
  .map(networkFrom)
