import { ccs, type Domain, type Expression, type Reference } from '../../../syntax'
import { bareName, referencesIn, type Declarations } from '../../data'

/** How a definition uses one of its parameters, itself or through the calls that pass it on. */
export interface Usage {
  channel: boolean
  value: boolean
}

/** What must be known of the whole model before any one name can be resolved. */
export interface Usages {
  readonly usages: ReadonlyMap<string, readonly Usage[]>
  readonly channels: Set<string>
}

/** Variables that are not parameters have no usage to record. */
type Scope = ReadonlyMap<string, Usage | undefined>

/** Infers which parameters take channels, lists the channel names, and declares inline atoms. */
export function inferUsages(
  model: ccs.Model,
  definitions: ReadonlyMap<string, ccs.Definition>,
  declarations: Declarations,
): Usages {
  const usages = new Map(
    [...definitions].map(([name, { parameters }]) => [
      name,
      parameters.map(() => ({ channel: false, value: false })),
    ]),
  )
  const channels = new Set<string>()
  const passed: { argument: Reference; scope: Scope; to: Usage }[] = []

  function value(expression: Expression, scope: Scope): void {
    for (const { text } of referencesIn(expression)) {
      const usage = scope.get(text)
      if (usage) usage.value = true
    }
  }

  function channel(reference: ccs.ChannelOrTau, scope: Scope): void {
    if (reference.kind === 'silent') return
    const usage = scope.get(reference.name.text)
    if (usage) usage.channel = true
    else if (!scope.has(reference.name.text)) channels.add(reference.name.text)
    for (const index of reference.indices) value(index, scope)
  }

  function domain(written: Domain, scope: Scope): void {
    declarations.declareAtoms(written, scope)
    if (written.kind === 'named') return
    for (const part of written.kind === 'range' ? [written.low, written.high] : written.members)
      value(part, scope)
  }

  function action(written: ccs.Action, scope: Scope): Scope {
    if (written.kind === 'delay') value(written.units, scope)
    if (!('channel' in written)) return scope
    channel(written.channel, scope)
    let inner = scope
    for (const item of written.kind === 'input' ? written.patterns : written.values) {
      const bare = written.kind === 'input' ? bareName(item)?.text : undefined
      if (item.kind === 'binder') {
        domain(item.domain, scope)
        inner = new Map(inner).set(item.name.text, undefined)
      } else if (bare && !declarations.isValue(bare)) inner = new Map(inner).set(bare, undefined)
      else value(item.kind === 'match' ? item.value : item, scope)
    }
    return inner
  }

  function visit(process: ccs.Process, scope: Scope): void {
    if (process.kind === 'prefixed')
      for (const prefix of process.actions) scope = action(prefix, scope)
    else if (process.kind === 'conditional') value(process.test, scope)
    else if (process.kind === 'relabel') {
      for (const side of process.renamings.flatMap(({ fresh, old }) => [fresh, old]))
        channel(side, scope)
    } else if (process.kind === 'restrict' && process.channels.kind === 'listed') {
      for (const member of process.channels.members) channel(member, scope)
    } else if (process.kind === 'sum' || process.kind === 'par') {
      for (const binder of process.binders) {
        domain(binder.domain, scope)
        scope = new Map(scope).set(binder.name.text, undefined)
      }
    } else if (process.kind === 'call') {
      process.args.forEach((argument, index) => {
        const to = usages.get(process.name.text)?.[index]
        if (argument.kind !== 'reference') value(argument, scope)
        else if (argument.indices.length > 0) channel(argument, scope)
        else if (to) passed.push({ argument, scope, to })
      })
    }
    for (const part of ccs.subprocesses(process)) visit(part, scope)
  }

  for (const [name, { parameters, body }] of definitions) {
    visit(body, new Map(parameters.map(({ text }, index) => [text, usages.get(name)![index]])))
  }
  for (const process of [...model.inits, ...model.checks.flatMap((check) => check.processes)])
    visit(process, new Map())
  for (const member of model.sets.flatMap((set) => set.members)) channel(member, new Map())

  // A parameter that its own definition uses keeps that use, so a clash is reported at the call.
  const sources = new Map<Usage, Usage[]>()
  for (const { argument, scope, to } of passed) {
    const from = scope.get(argument.name.text)
    if (from && !sources.get(to)?.push(from)) sources.set(to, [from])
  }
  const known = [...sources.keys()].filter((usage) => usage.channel || usage.value)
  for (const to of known) {
    for (const from of sources.get(to) ?? []) {
      if (from.channel || from.value) continue
      known.push(Object.assign(from, { channel: to.channel, value: !to.channel }))
    }
  }
  for (const { argument, scope, to } of passed)
    if (to.channel && !scope.has(argument.name.text)) channels.add(argument.name.text)
  return { usages, channels }
}
