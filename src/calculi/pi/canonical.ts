import { Fault } from '../../lts'
import { exprKey } from '../data'
import { byHash, Forms, type Form } from './forms'
import { MAX_LABELLING_WORK } from './limits'
import { mapLeaves, variable } from './names'
import { boundName, connected, type Group, type Instance } from './shapes'

/** What the bound names in scope are called in the form. One without an entry is still to be named. */
type Labelling = Map<string, string>

/**
 * Canonical forms under α-renaming and structural congruence, by individualisation and refinement
 * (McKay and Piperno, "Practical graph isomorphism, II").
 *
 * A form spells out a process congruent to the given one, with each bound name called after the
 * depth of its binder, so equal forms mean congruent processes. No choice on the way looks at the
 * given names or order, so congruent processes get equal forms. Once some names are fixed, the parts
 * that no other name ties together are named apart: n clients of one server cost n, and not n!.
 */
export class Canonical {
  private readonly forms = new Forms()
  private readonly instances = new Map<string, Form>()
  private work = 0

  get bytes(): number {
    return this.forms.bytes + 100 * this.instances.size
  }

  /** The form of some threads in parallel, with all of their private names restricted. */
  of(groups: readonly Group[]): Form {
    this.work = 0
    return this.parallel(groups, new Map(), 0, true)
  }

  /** Unless `exact`, ties are broken at will: the form is still faithful, but not canonical. */
  private parallel(
    groups: readonly Group[],
    labels: Labelling,
    depth: number,
    exact: boolean,
  ): Form {
    const unnamed = ({ names }: Group): string[] => names.filter((name) => !labels.has(name))
    const molecules = connected(groups, unnamed).map((molecule) => {
      const names = [...new Set(molecule.flatMap(unnamed))]
      return names.length === 0
        ? this.choice(molecule[0]!, labels, depth)
        : this.restriction(molecule, names, labels, depth, exact)
    })
    return this.forms.multiset('|', molecules)
  }

  private restriction(
    groups: readonly Group[],
    names: readonly string[],
    labels: Labelling,
    depth: number,
    exact: boolean,
  ): Form {
    const fixing = (fixed: readonly string[], exactly: boolean): Form => {
      fixed.forEach((name, index) => labels.set(name, `${depth}.${index}`))
      const body = this.parallel(groups, labels, depth + 1, exactly)
      for (const name of fixed) labels.delete(name)
      return this.forms.sequence(`new${fixed.length}`, [body])
    }
    const cells = this.refine(groups, names, labels, depth)
    const settled = cells.filter((cell) => cell.length === 1).flat()
    if (settled.length > 0) return fixing(settled, exact)
    const tie = cells.reduce((least, cell) => (cell.length < least.length ? cell : least))
    if (!exact) return fixing([tie[0]!], false)
    // Two names that can lead to one form are exchanged by a symmetry, so one of them will do.
    const distinct = new Map(tie.map((name) => [fixing([name], false), name]))
    return [...distinct.values()].map((name) => fixing([name], true)).sort(byHash)[0]!
  }

  /** Colour refinement: names stay together while their threads look alike from each of them. */
  private refine(
    groups: readonly Group[],
    names: readonly string[],
    labels: Labelling,
    depth: number,
  ): (readonly string[])[] {
    let cells = [names]
    if (names.length === 1) return cells
    const holders = new Map(names.map((name) => [name, [] as Group[]]))
    for (const group of groups) for (const name of group.names) holders.get(name)?.push(group)
    const viewFrom = (name: string): number => {
      const colour = labels.get(name)!
      labels.set(name, `${depth}*`)
      let sum = 0
      for (const group of holders.get(name)!) {
        sum = (sum + this.choice(group, labels, depth + 1).hash) % 2 ** 52
      }
      labels.set(name, colour)
      return sum
    }
    for (let before = 0; before < cells.length && cells.length < names.length;) {
      before = cells.length
      cells.forEach((cell, colour) =>
        cell.forEach((name) => labels.set(name, `${depth}~${colour}`)),
      )
      cells = cells.flatMap((cell) => (cell.length === 1 ? [cell] : splitBy(cell, viewFrom)))
    }
    for (const name of names) labels.delete(name)
    return cells
  }

  private choice({ branches, replicated }: Group, labels: Labelling, depth: number): Form {
    const forms = branches.map((branch) => this.branch(branch, labels, depth))
    if (forms.length === 1 && !replicated) return forms[0]!
    return this.forms.multiset(replicated ? '!' : '+', forms)
  }

  private branch({ shape, names }: Instance, outer: Labelling, depth: number): Form {
    if (++this.work > MAX_LABELLING_WORK) {
      throw new Fault('limit', 'A state has too many private names that look alike to tell apart.')
    }
    const given = names.map((name) => outer.get(name)!)
    // A branch without bound names from outside cannot confuse its own with them.
    if (given.length === 0) depth = 0
    const key = `${shape.id} ${depth} ${given.join()}`
    let form = this.instances.get(key)
    if (form) return form
    const labels = new Map(shape.slots.map((slot, index) => [slot, given[index]!]))
    const head = shape.expressions.map((expr) => {
      const labelled = mapLeaves(expr, (leaf) => {
        const name = boundName(leaf)
        return name === undefined ? leaf : variable(labels.get(name)!)
      })
      return exprKey(labelled, false)
    })
    shape.binders.forEach((name, index) => labels.set(name, `${depth}.${index}`))
    const inner = depth + Math.sign(shape.binders.length)
    const bodies = shape.bodies.map((body) => this.parallel(body, labels, inner, true))
    this.instances.set(key, (form = this.forms.sequence(`${shape.tag} ${head.join()}`, bodies)))
    return form
  }
}

function splitBy(names: readonly string[], rank: (name: string) => number): string[][] {
  const cells = new Map<number, string[]>()
  for (const name of names) {
    const key = rank(name)
    if (!cells.get(key)?.push(name)) cells.set(key, [name])
  }
  return [...cells].sort(([one], [other]) => one - other).map(([, cell]) => cell)
}
