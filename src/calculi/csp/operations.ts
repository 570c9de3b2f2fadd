import { joined } from './builtins'
import { errorAt, type Form, type Site } from './code'
import { asBoolean, asCompound, asNumber, checkMembers, mismatch } from './expect'
import { show } from './show'
import { atomsOf, compare, dotted, hasMember, kindOf, type Compound, type Value } from './values'

/** The value operators that need all their operands. */
export function operate(form: Form, values: readonly Value[]): Value {
  const [one, other] = values as [Value, Value]
  const [left, right] = form.operands as readonly Site[] as [Site, Site]
  switch (form.operator) {
    case 'not':
      return !asBoolean(one, left)
    case 'negate':
      return 0 - asNumber(one, left)
    case '#':
      return asCompound('sequence', one, left).items.length
    case '^': {
      const lists = [asCompound('sequence', one, left), asCompound('sequence', other, right)]
      return { kind: 'sequence', items: joined([lists[0]!.items, lists[1]!.items], form) }
    }
    case '.':
      return dotted(joined(values.map(atomsOf), form))
    case 'tuple':
      return { kind: 'tuple', items: values }
    case 'set-range':
    case 'sequence-range': {
      const low = asNumber(one, left)
      const length = Math.max(0, asNumber(other, right) - low + 1)
      checkMembers(length, form)
      const items = Array.from({ length }, (_, index) => low + index)
      return { kind: form.operator === 'set-range' ? 'set' : 'sequence', items }
    }
    case '==':
    case '!=':
      return equal(one, other, form) === (form.operator === '==')
    case '<=':
      return below(one, other, form)
    case '>=':
      return below(other, one, form)
    case '<':
      return below(one, other, form) && compare(one, other) !== 0
    case '>':
      return below(other, one, form) && compare(one, other) !== 0
    default:
      return arithmetic(form, asNumber(one, left), asNumber(other, right))
  }
}

/** Division rounds down, so `(i - 1) % N` stays within `0..N-1`. */
function arithmetic(form: Form, one: number, other: number): number {
  const { operator } = form
  if (other === 0 && (operator === '/' || operator === '%')) {
    throw errorAt(form, `\`${one} ${operator} 0\` divides by zero.`)
  }
  const remainder = (): number => {
    const truncated = one % other
    return truncated !== 0 && truncated < 0 !== other < 0 ? truncated + other : truncated
  }
  let result = operator === '+' ? one + other : operator === '-' ? one - other : one * other
  if (operator === '%') result = remainder()
  if (operator === '/') result = Math.round((one - remainder()) / other)
  if (Number.isSafeInteger(result)) return result + 0
  throw errorAt(form, `\`${one} ${operator} ${other}\` is too large for an integer.`)
}

function equal(one: Value, other: Value, at: Site): boolean {
  for (const value of [one, other]) {
    if (/process|closure/.test(kindOf(value))) throw mismatch(value, 'a value to compare', at)
  }
  if (kindOf(atomsOf(one)[0]!) === kindOf(atomsOf(other)[0]!)) return compare(one, other) === 0
  throw errorAt(at, `\`${show(one)}\` and \`${show(other)}\` are of different types.`)
}

/** At most, a subset, a prefix, or for tuples lexicographically at most. */
function below(one: Value, other: Value, at: Site): boolean {
  const kind = kindOf(one)
  if (kind !== kindOf(other) || !['set', 'sequence', 'tuple'].includes(kind)) {
    return asNumber(one, at) <= asNumber(other, at)
  }
  const [small, large] = [one as Compound, other as Compound]
  if (kind === 'set') return small.items.every((item) => hasMember(large, item))
  const index = small.items.findIndex(
    (item, at) => at >= large.items.length || compare(item, large.items[at]!) !== 0,
  )
  if (index < 0 || kind === 'sequence' || index >= large.items.length) return index < 0
  return below(small.items[index]!, large.items[index]!, at)
}
