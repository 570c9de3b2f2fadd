import { Fault, Sequences } from '../../lts'
import { exprKey } from '../data'
import { byHash, Forms, mix, sorted, type Form } from './forms'
import { MAX_LABELLING_WORK } from './limits'
import { mapLeaves, variable } from './names'
import { boundName, type Group, type Shape } from './shapes'
import { Knot, moleculesOf, UNNAMED } from './webs'
import type { Branch, Molecule, Pattern, Strand } from './webs'
import { isWide, onceIfWide } from './wide-choices'

/**
 * Canonical forms under α-renaming and structural congruence, by individualisation and refinement
 * (McKay and Piperno, "Practical graph isomorphism, II").
 *
 * A form spells out a process congruent to the given one, with each bound name called after the
 * `level`, the number of names bound around it, so equal forms mean congruent processes. No choice
 * on the way looks at the given names or order, so congruent processes get equal forms. Once some
 * names are fixed, the parts that no other name ties together are named apart: n clients of one
 * server cost n, and not n!.
 */
export class Canonical {
  private readonly forms = new Forms()
  private readonly heads = {
    parallel: this.forms.text('|'),
    choice: this.forms.text('+'),
    replication: this.forms.text('!'),
  }
  private readonly patterns = new Map<Shape, Pattern>()
  /** The wide choices whose branches all have their patterns. */
  private readonly studiedChoices = new WeakSet<Group['branches']>()
  private patternCount = 0
  /** Numbers a pattern with a level and labels, to find what it was spelt out as. */
  private readonly instances = new Sequences()
  private readonly spellings: (Form | undefined)[] = []
  private work = 0

  get bytes(): number {
    const { forms, instances, patterns } = this
    return forms.bytes + instances.bytes + 16 * instances.size + 800 * patterns.size
  }

  /** The form of some threads in parallel, with all of their private names restricted. */
  of(groups: readonly Group[]): Form {
    this.work = 0
    return this.parallel(this.web(groups, new Map()), 0, true)
  }

  private web(groups: readonly Group[], scope: Map<string, Knot>): Strand[] {
    return groups.map((group) =>
      isWide(group.branches) && group.names.length === 0 && !group.replicated
        ? this.closedStrand(group.branches)
        : this.strand(group, scope),
    )
  }

  private readonly closedStrand = onceIfWide((branches: Group['branches']): Strand => {
    const whole = this.strand({ branches, replicated: false, names: [] }, new Map())
    return { branches: [], replicated: false, form: this.choice(whole, 0) }
  })

  private strand({ branches, replicated }: Group, scope: Map<string, Knot>): Strand {
    return {
      replicated,
      branches: branches.map(({ shape, names }) => {
        const pattern = this.patterns.get(shape) ?? this.studyWithin(shape)
        return { pattern, knots: pattern.order.map((slot) => knotFor(names[slot]!, scope)) }
      }),
    }
  }

  /** From the inside out, since a chain of prefixes can be longer than the stack is deep. */
  private studyWithin(root: Shape): Pattern {
    const { patterns } = this
    const pending = [root]
    for (let shape = pending.at(-1); shape; shape = pending.at(-1)) {
      const height = pending.length
      for (const { branches } of patterns.has(shape) ? [] : shape.bodies.flat()) {
        if (this.studiedChoices.has(branches)) continue
        const before = pending.length
        for (const inner of branches) if (!patterns.has(inner.shape)) pending.push(inner.shape)
        if (isWide(branches) && pending.length === before) this.studiedChoices.add(branches)
      }
      if (pending.length > height) continue
      if (!patterns.has(shape)) this.study(shape)
      pending.pop()
    }
    return patterns.get(root)!
  }

  private study(shape: Shape): Pattern {
    const scope = new Map<string, Knot>()
    for (const name of [...shape.slots, ...shape.binders]) knotFor(name, scope)
    const bodies = shape.bodies.map((body) => this.web(body, scope))
    const order = [...shape.slots.keys()]
    let pattern: Pattern = {
      id: this.patternCount++,
      shape,
      scope,
      bodies,
      order,
      rigid: undefined,
    }
    const branch = { pattern, knots: order.map(() => new Knot()) }
    const strands = [{ branches: [branch], replicated: false }]
    const cells = order.length > 0 ? this.refine({ strands, unnamed: [...branch.knots] }, 0) : []
    if (cells.length === order.length) {
      cells.forEach(([knot], index) => (knot!.label = index + 1))
      const rigid = this.spell(branch, order.length)
      pattern = { ...pattern, order: cells.map(([knot]) => branch.knots.indexOf(knot!)), rigid }
    }
    this.patterns.set(shape, pattern)
    return pattern
  }

  /** Unless `exact`, ties are broken at will: the form is still faithful, but not canonical. */
  private parallel(strands: readonly Strand[], level: number, exact: boolean): Form {
    const molecules = moleculesOf(strands).map((molecule) =>
      molecule.unnamed.length === 0
        ? this.choice(molecule.strands[0]!, level)
        : this.restriction(molecule, level, exact),
    )
    return this.forms.multiset(this.heads.parallel, molecules)
  }

  private restriction(molecule: Molecule, level: number, exact: boolean): Form {
    const cells = this.refine(molecule, level)
    const settled: Knot[] = []
    for (const cell of cells) if (cell.length === 1) settled.push(cell[0]!)
    if (settled.length > 0) return this.fixing(settled, molecule, level, exact)
    const tie = cells.reduce((least, cell) => (cell.length < least.length ? cell : least))
    if (!exact) return this.fixing([tie[0]!], molecule, level, false)
    // Two names that can lead to one form are exchanged by a symmetry, so one of them will do.
    const distinct = new Map(tie.map((knot) => [this.fixing([knot], molecule, level, false), knot]))
    const forms = [...distinct.values()].map((knot) => this.fixing([knot], molecule, level, true))
    return forms.sort(byHash)[0]!
  }

  /** The form of a restriction is that of a parallel composition, with the labels that it binds. */
  private fixing(
    fixed: Knot[],
    { strands, unnamed }: Molecule,
    level: number,
    exact: boolean,
  ): Form {
    const { forms, heads } = this
    for (const knot of fixed) knot.label = ++level
    const body =
      fixed.length < unnamed.length
        ? this.parallel(strands, level, exact)
        : forms.multiset(
            heads.parallel,
            strands.map((strand) => this.choice(strand, level)),
          )
    const form = forms.instance(body, fixed)
    for (const knot of fixed) knot.label = UNNAMED
    return form
  }

  /** Colour refinement: names stay together while their threads look alike from each of them. */
  private refine({ strands, unnamed }: Molecule, level: number): Knot[][] {
    let cells = [unnamed]
    const mark = -1 - level
    for (let before = 0; before < cells.length && cells.length < unnamed.length;) {
      before = cells.length
      for (let colour = 0; colour < cells.length; colour++) {
        for (const knot of cells[colour]!) {
          knot.label = mark - 1 - colour
          knot.view = 0
        }
      }
      for (const strand of strands) this.lookAt(strand, mark, level + unnamed.length + 1)
      cells = splitByView(cells)
    }
    for (const knot of unnamed) knot.label = UNNAMED
    return cells
  }

  /** Adds to the view of each knot that is being coloured, which are those below the `mark`. */
  private lookAt({ branches, replicated }: Strand, mark: number, level: number): void {
    let whole = Number(replicated)
    if (branches.length > 1)
      for (const branch of branches) whole = (whole + this.glance(branch, level)) | 0
    for (const branch of branches) {
      const { pattern, knots } = branch
      const own = mix(whole, this.glance(branch, level))
      for (let slot = 0; slot < knots.length; slot++) {
        const knot = knots[slot]!
        const colour = knot.label
        if (colour >= mark) continue
        knot.label = mark
        const place = pattern.rigid ? slot : this.spell(branch, level).hash
        knot.label = colour
        knot.view = ((knot.view + mix(own, place)) << 1) >> 1
      }
    }
  }

  /** A hash of a branch as it is labelled. */
  private glance(branch: Branch, level: number): number {
    const { pattern, knots } = branch
    if (!pattern.rigid) return this.spell(branch, level).hash
    this.countWork(knots.length)
    let { hash } = pattern.rigid
    for (const { label } of knots) hash = mix(hash, label)
    return hash
  }

  private choice({ branches, replicated, form }: Strand, level: number): Form {
    if (form) return form
    if (branches.length === 1 && !replicated) return this.branch(branches[0]!, level)
    const forms = branches.map((branch) => this.branch(branch, level))
    return this.forms.multiset(replicated ? this.heads.replication : this.heads.choice, forms)
  }

  private branch(branch: Branch, level: number): Form {
    const { pattern, knots } = branch
    if (!pattern.rigid) return this.spell(branch, level)
    this.countWork(1)
    return this.forms.instance(pattern.rigid, knots)
  }

  /** Looks inside a branch, whose knots stand in the order of its shape's slots. */
  private spell({ pattern, knots }: Branch, level: number): Form {
    const { forms, instances, spellings } = this
    const { shape, scope } = pattern
    this.countWork(1)
    instances.begin(pattern.id)
    instances.add(level)
    for (const { label } of knots) instances.add(label)
    const instance = instances.intern()
    if (instance === spellings.length) spellings.push(undefined)
    if (spellings[instance]) return spellings[instance]
    // A fault may have ended the last look half-way.
    for (const knot of scope.values()) knot.label = UNNAMED
    shape.slots.forEach((slot, index) => (scope.get(slot)!.label = knots[index]!.label))
    const head = shape.expressions.map((expr) => {
      const labelled = mapLeaves(expr, (leaf) => {
        const name = boundName(leaf)
        return name === undefined ? leaf : variable(String(scope.get(name)!.label))
      })
      return exprKey(labelled, false)
    })
    for (const binder of shape.binders) scope.get(binder)!.label = ++level
    const bodies = pattern.bodies.map((body) => this.parallel(body, level, true))
    return (spellings[instance] = forms.sequence(forms.text(`${shape.tag} ${head.join()}`), bodies))
  }

  private countWork(amount: number): void {
    if ((this.work += amount) <= MAX_LABELLING_WORK) return
    throw new Fault('limit', 'A state has too many private names that look alike to tell apart.')
  }
}

function knotFor(name: string, scope: Map<string, Knot>): Knot {
  let knot = scope.get(name)
  if (!knot) scope.set(name, (knot = new Knot()))
  return knot
}

function byView(one: Knot, other: Knot): number {
  return one.view - other.view
}

function splitByView(cells: readonly Knot[][]): Knot[][] {
  const finer: Knot[][] = []
  for (const cell of cells) {
    sorted(cell, byView)
    let start = 0
    for (let end = 1; end < cell.length; end++) {
      if (cell[end]!.view !== cell[start]!.view) finer.push(cell.slice(start, (start = end)))
    }
    finer.push(start === 0 ? cell : cell.slice(start))
  }
  return finer
}
