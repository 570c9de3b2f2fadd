import { mapped, Sequences } from '../../../collections'
import { Fault } from '../../../lts'
import { exprKey } from '../../data'
import { byHash, Forms, mix, sorted, type Form } from './forms'
import { MAX_LABELLING_WORK } from '../limits'
import { mapLeaves, variable } from '../terms/names'
import { boundName, type Group, type Shape } from './shapes'
import { NameVertex, moleculesOf, UNNAMED } from './name-graph'
import type { Branch, Molecule, Pattern, ThreadVertex } from './name-graph'
import { isWide, onceIfWide } from '../terms/wide-choices'

const MAX_KEPT = 20_000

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
  /** The threads of recent states, which mostly recur, with the vertices of their names. */
  private threads = new Map<Group, ThreadVertex>()
  private scope = new Map<string, NameVertex>()
  private searching = false
  private work = 0

  get bytes(): number {
    const { forms, instances, patterns } = this
    return forms.bytes + instances.bytes + 16 * instances.size + 800 * patterns.size
  }

  /** The form of some threads in parallel, with all of their private names restricted. */
  of(groups: readonly Group[]): Form {
    this.work = 0
    // A fault may have ended the last search half-way, with labels on the vertices.
    if (this.searching || this.threads.size > MAX_KEPT)
      [this.threads, this.scope] = [new Map(), new Map()]
    this.searching = true
    const { threads, scope } = this
    const graph = mapped(
      groups,
      (group) =>
        threads.get(group) ?? threads.set(group, this.graphOf([group], scope)[0]!).get(group)!,
    )
    const form = this.parallel(graph, 0, true)
    this.searching = false
    return form
  }

  private graphOf(groups: readonly Group[], scope: Map<string, NameVertex>): ThreadVertex[] {
    return mapped(groups, (group) =>
      isWide(group.branches) && group.names.length === 0 && !group.replicated
        ? this.closedThread(group.branches)
        : this.thread(group, scope),
    )
  }

  private readonly closedThread = onceIfWide((branches: Group['branches']): ThreadVertex => {
    const whole = this.thread({ branches, replicated: false, names: [] }, new Map())
    return { branches: [], replicated: false, form: this.choice(whole, 0) }
  })

  private thread({ branches, replicated }: Group, scope: Map<string, NameVertex>): ThreadVertex {
    return {
      replicated,
      branches: mapped(branches, ({ shape, names }) => {
        const pattern = this.patterns.get(shape) ?? this.studyWithin(shape)
        return {
          pattern,
          vertices: mapped(pattern.order, (slot) => vertexFor(names[slot]!, scope)),
        }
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

  private study(shape: Shape): void {
    const scope = new Map<string, NameVertex>()
    for (const name of [...shape.slots, ...shape.binders]) vertexFor(name, scope)
    const bodies = shape.bodies.map((body) => this.graphOf(body, scope))
    const order = [...shape.slots.keys()]
    let pattern: Pattern = {
      id: this.patternCount++,
      shape,
      scope,
      bodies,
      order,
      rigid: undefined,
    }
    const branch = { pattern, vertices: mapped(order, () => new NameVertex()) }
    const threads = [{ branches: [branch], replicated: false }]
    const cells = order.length > 0 ? this.refine({ threads, unnamed: [...branch.vertices] }, 0) : []
    if (cells.length === order.length) {
      cells.forEach(([vertex], index) => (vertex!.label = index + 1))
      const rigid = this.spell(branch, order.length)
      pattern = {
        ...pattern,
        order: cells.map(([vertex]) => branch.vertices.indexOf(vertex!)),
        rigid,
      }
    }
    this.patterns.set(shape, pattern)
  }

  /** Unless `exact`, ties are broken at will: the form is still faithful, but not canonical. */
  private parallel(threads: readonly ThreadVertex[], level: number, exact: boolean): Form {
    const molecules = mapped(moleculesOf(threads), (molecule) =>
      molecule.unnamed.length === 0
        ? this.choice(molecule.threads[0]!, level)
        : this.restriction(molecule, level, exact),
    )
    return this.forms.multiset(this.heads.parallel, molecules)
  }

  private restriction(molecule: Molecule, level: number, exact: boolean): Form {
    const cells = this.refine(molecule, level)
    const settled: NameVertex[] = []
    for (const cell of cells) if (cell.length === 1) settled.push(cell[0]!)
    if (settled.length > 0) return this.fixing(settled, molecule, level, exact)
    const tie = cells.reduce((least, cell) => (cell.length < least.length ? cell : least))
    if (!exact) return this.fixing([tie[0]!], molecule, level, false)
    // Two names that can lead to one form are exchanged by a symmetry, so one of them will do.
    const distinct = new Map(
      tie.map((vertex) => [this.fixing([vertex], molecule, level, false), vertex]),
    )
    const forms = [...distinct.values()].map((vertex) =>
      this.fixing([vertex], molecule, level, true),
    )
    return forms.sort(byHash)[0]!
  }

  /** The form of a restriction is that of a parallel composition, with the labels that it binds. */
  private fixing(
    fixed: NameVertex[],
    { threads, unnamed }: Molecule,
    level: number,
    exact: boolean,
  ): Form {
    const { forms, heads } = this
    for (const vertex of fixed) vertex.label = ++level
    const body =
      fixed.length < unnamed.length
        ? this.parallel(threads, level, exact)
        : forms.multiset(
            heads.parallel,
            mapped(threads, (thread) => this.choice(thread, level)),
          )
    const form = forms.instance(body, fixed)
    for (const vertex of fixed) vertex.label = UNNAMED
    return form
  }

  /** Colour refinement: names stay together while their threads look alike from each of them. */
  private refine({ threads, unnamed }: Molecule, level: number): NameVertex[][] {
    let cells = [unnamed]
    const mark = -1 - level
    for (let before = 0; before < cells.length && cells.length < unnamed.length;) {
      before = cells.length
      for (let colour = 0; colour < cells.length; colour++) {
        for (const vertex of cells[colour]!) {
          vertex.label = mark - 1 - colour
          vertex.view = 0
        }
      }
      for (const thread of threads) this.lookAt(thread, mark, level + unnamed.length + 1)
      cells = splitByView(cells)
    }
    for (const vertex of unnamed) vertex.label = UNNAMED
    return cells
  }

  /** Adds to the view of each vertex that is being coloured, which are those below the `mark`. */
  private lookAt({ branches, replicated }: ThreadVertex, mark: number, level: number): void {
    let whole = Number(replicated)
    if (branches.length > 1)
      for (const branch of branches) whole = (whole + this.glance(branch, level)) | 0
    for (const branch of branches) {
      const { pattern, vertices } = branch
      const own = mix(whole, this.glance(branch, level))
      for (let slot = 0; slot < vertices.length; slot++) {
        const vertex = vertices[slot]!
        const colour = vertex.label
        if (colour >= mark) continue
        vertex.label = mark
        const place = pattern.rigid ? slot : this.spell(branch, level).hash
        vertex.label = colour
        vertex.view = ((vertex.view + mix(own, place)) << 1) >> 1
      }
    }
  }

  /** A hash of a branch as it is labelled. */
  private glance(branch: Branch, level: number): number {
    const { pattern, vertices } = branch
    if (!pattern.rigid) return this.spell(branch, level).hash
    this.countWork(vertices.length)
    let { hash } = pattern.rigid
    for (const { label } of vertices) hash = mix(hash, label)
    return hash
  }

  private choice({ branches, replicated, form }: ThreadVertex, level: number): Form {
    if (form) return form
    if (branches.length === 1 && !replicated) return this.branch(branches[0]!, level)
    const forms = mapped(branches, (branch) => this.branch(branch, level))
    return this.forms.multiset(replicated ? this.heads.replication : this.heads.choice, forms)
  }

  private branch(branch: Branch, level: number): Form {
    const { pattern, vertices } = branch
    if (!pattern.rigid) return this.spell(branch, level)
    this.countWork(1)
    return this.forms.branch(pattern.rigid, vertices)
  }

  /** Looks inside a branch, whose vertices stand in the order of its shape's slots. */
  private spell({ pattern, vertices }: Branch, level: number): Form {
    const { forms, instances, spellings } = this
    const { shape, scope } = pattern
    this.countWork(1)
    instances.begin(pattern.id)
    instances.add(level)
    for (const { label } of vertices) instances.add(label)
    const instance = instances.intern()
    if (instance === spellings.length) spellings.push(undefined)
    if (spellings[instance]) return spellings[instance]
    // A fault may have ended the last look half-way.
    for (const vertex of scope.values()) vertex.label = UNNAMED
    shape.slots.forEach((slot, index) => (scope.get(slot)!.label = vertices[index]!.label))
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

function vertexFor(name: string, scope: Map<string, NameVertex>): NameVertex {
  let vertex = scope.get(name)
  if (!vertex) scope.set(name, (vertex = new NameVertex()))
  return vertex
}

function byView(one: NameVertex, other: NameVertex): number {
  return one.view - other.view
}

function splitByView(cells: readonly NameVertex[][]): NameVertex[][] {
  const finer: NameVertex[][] = []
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
