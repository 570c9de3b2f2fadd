import { commitments, free, received, substitute, unused } from '../../../calculi/pi/testing/terms'

/* The definitions of bisimilarity, followed to the letter on finite terms. */

const tuples = (names, length) =>
  length === 0 ? [[]] : tuples(names, length - 1).flatMap((rest) => names.map((n) => [...rest, n]))

/** Each move as a label and a target for each thing that it may receive. */
function moves(term, inputs, fresh) {
  return commitments(term).map((c) => {
    if (c.tau) return { label: 'tau', instances: [['', c.next]] }
    if (c.inp) {
      const instances = inputs(c.binders.length).map((values) => [`${values}`, received(c, values)])
      return { label: `${c.inp}?${c.binders.length}`, instances }
    }
    const bound = [...new Set(c.values.filter((value) => c.bound.includes(value)))]
    const names = Object.fromEntries(bound.map((name, index) => [name, fresh[index]]))
    return {
      label: `${c.out}!${c.values.map((value) => (names[value] ? `^${names[value]}` : value))}`,
      extruded: Object.values(names),
      instances: [['', substitute(c.next, names)]],
    }
  })
}

const silent = (term) => [term, ...commitments(term).flatMap((c) => (c.tau ? silent(c.next) : []))]

/** `strong`, `weak`, `congruence`, `late`, `simulation` or `weak-simulation`. */
export function related(relation, p, q) {
  const fresh = [unused(), unused()]
  const names = [...new Set([...free(p), ...free(q)])]
  const of = (term) =>
    moves(term, (arity) => tuples([...names, ...fresh.slice(0, arity)], arity), fresh)
  const early = (term) =>
    of(term).flatMap(({ label, instances }) => instances.map(([v, t]) => [label + v, t]))
  const later = relation === 'congruence' ? 'weak' : relation
  const answers = (term, label) => {
    const strong = (from) => early(from).flatMap(([other, t]) => (other === label ? [t] : []))
    if (!later.startsWith('weak')) return strong(term)
    if (label === 'tau' && relation === later) return silent(term)
    return silent(term).flatMap(strong).flatMap(silent)
  }
  const matched = (one, other) =>
    relation === 'late'
      ? of(one).every((m) =>
          of(other).some(
            (n) =>
              m.label === n.label &&
              m.instances.every(([, t], i) => related(later, t, n.instances[i][1])),
          ),
        )
      : early(one).every(([label, t]) => answers(other, label).some((u) => related(later, t, u)))
  return matched(p, q) && (relation.endsWith('simulation') || matched(q, p))
}

/** Tries every way to make free names equal, at every step. */
export function openBisimilar(left, right, distinction = []) {
  const names = [...new Set([...free(left), ...free(right)])]
  const substitutions = names.reduce(
    (maps, name) =>
      maps.flatMap((map) =>
        [...new Set([name, ...Object.values(map)])].map((to) => ({ ...map, [name]: to })),
      ),
    [{}],
  )
  return substitutions.every((map) => {
    const apart = distinction.map((pair) => pair.map((name) => map[name] ?? name))
    if (apart.some(([one, other]) => one === other)) return true
    const fresh = [unused(), unused()]
    const [p, q] = [left, right].map((term) =>
      moves(substitute(term, map), (arity) => [fresh.slice(0, arity)], fresh),
    )
    const matched = (ones, others) =>
      ones.every(({ label, instances, extruded = [] }) => {
        const added = extruded.flatMap((name, i) =>
          [...Object.values(map), ...extruded.slice(0, i)].map((old) => [name, old]),
        )
        return others.some(
          (other) =>
            other.label === label &&
            openBisimilar(instances[0][1], other.instances[0][1], [...apart, ...added]),
        )
      })
    return matched(p, q) && matched(q, p)
  })
}
