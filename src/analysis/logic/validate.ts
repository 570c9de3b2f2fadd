import { finish, type LabelPattern } from '../../lts'
import { probablyMeant, replacing } from '../../syntax'
import type { Formula, Name, Property, Report } from '../../syntax'
import { componentsOfLists, type Components } from '../graphs/components'
import { operandsOf } from './build'

/** A property as some formula uses it: as written, or under an odd number of negations. */
interface Use {
  readonly property: Property<LabelPattern>
  readonly negated: boolean
  /** Indices of the uses in its own formula. */
  readonly needs: number[]
}

/** Reports whatever leaves a formula without a meaning, also in the properties that it needs. */
export function validateFormula(
  formula: Formula<LabelPattern>,
  properties: readonly Property<LabelPattern>[],
  report: Report,
): void {
  const uses: Use[] = []
  const indices = new Map<string, number>()

  function refer(name: Name, negated: boolean, variables: Iterable<string>): number[] {
    const key = `${negated} ${name.text}`
    if (indices.has(key)) return [indices.get(key)!]
    const [property, twin] = properties.filter((other) => other.name.text === name.text)
    if (!property) {
      const known = [...variables, ...properties.map((other) => other.name.text)]
      const meant = probablyMeant(name.text, known)
      const message = `The property \`${name.text}\` is not defined.${suggestion(meant)}`
      report.error('undefined-property', name, message, ...(meant ? [replacing(name, meant)] : []))
      return []
    }
    if (twin) {
      const message = `The property \`${name.text}\` is defined twice.`
      report.error('duplicate-property', twin.name, message)
    }
    indices.set(key, uses.length)
    return [uses.push({ property, negated, needs: [] }) - 1]
  }

  function scan(top: Formula<LabelPattern>, negated: boolean, needs: number[]): void {
    const pending = [{ part: top, negated, bound: new Map<string, boolean>() }]
    for (const { part, negated, bound } of pending) {
      if (part.kind === 'variable') {
        const name = { text: part.name, from: part.from, to: part.to }
        if (!bound.has(part.name)) needs.push(...refer(name, negated, bound.keys()))
        else if (bound.get(part.name) !== negated) report.error(...oddNegations(name))
      }
      const inner = {
        negated: negated !== (part.kind === 'not'),
        bound: 'variable' in part ? new Map(bound).set(part.variable, negated) : bound,
      }
      for (const operand of operandsOf(part)) pending.push({ part: operand, ...inner })
    }
  }

  scan(formula, false, [])
  for (const { property, negated, needs } of uses) scan(property.formula, negated, needs)
  validateRecursion(uses, indices, report)
}

function validateRecursion(
  uses: readonly Use[],
  indices: ReadonlyMap<string, number>,
  report: Report,
): void {
  const all = cycles(uses, () => true)
  const abbreviations = cycles(uses, ({ property }) => !property.fixedPoint)
  const leaders = new Map<number, Use>()
  const isLeast = ({ property, negated }: Use): boolean =>
    (property.fixedPoint === 'min') !== negated
  for (const [index, use] of uses.entries()) {
    const { name, fixedPoint } = use.property
    const component = all.componentOf[index]!
    const opposite = indices.get(`${!use.negated} ${name.text}`)
    if (abbreviations.cyclic[abbreviations.componentOf[index]!]) {
      const message = `\`${name.text}\` refers to itself, so it needs \`min=\` or \`max=\`.`
      report.error('recursive-abbreviation', name, message)
    } else if (opposite !== undefined && all.componentOf[opposite] === component) {
      report.error(...oddNegations(name))
    } else if (fixedPoint) {
      const leader = leaders.get(component) ?? use
      leaders.set(component, leader)
      if (isLeast(leader) === isLeast(use)) continue
      const message =
        `\`${leader.property.name.text}\` and \`${name.text}\` refer to each other, but one is a ` +
        'least and the other a greatest fixed point. Nest them to say which is the outer one, as ' +
        'in `max X. min Y. …`.'
      report.error('mixed-recursion', name, message)
    }
  }
}

function cycles(uses: readonly Use[], among: (use: Use) => boolean): Components {
  return finish(componentsOfLists(uses.map((use) => (among(use) ? use.needs : []))))
}

function oddNegations(name: Name): [code: string, at: Name, message: string] {
  const message = `\`${name.text}\` recurs under an odd number of negations, so it may have no fixed point.`
  return ['negative-recursion', name, message]
}

export function suggestion(meant: string | undefined): string {
  return meant ? ` Did you mean \`${meant}\`?` : ''
}
