import { attempt, Fault } from '../lts'
import type { ccs, Name, pi, Report, Span } from '../syntax'
import { withinStack } from './limits'

type Complaint = (fault: Fault) => { readonly code: string; readonly message: string }

const tooDeep: Complaint = () => ({
  code: 'too-deep',
  message: 'The model is nested too deeply to read.',
})

/** What `build` gives, or nothing and an error on the whole text if it runs into a limit. */
export function withinLimits<T>(
  report: Report,
  build: () => T,
  complaint = tooDeep,
): T | undefined {
  const built = attempt(() => withinStack(build))
  if (!(built instanceof Fault)) return built
  const { code, message } = complaint(built)
  report.error(code, { from: 0, to: 0 }, message)
  return undefined
}

export function onlyInit<Process extends Span>(
  [init, second]: readonly Process[],
  report: Report,
): Process | undefined {
  if (second) {
    const message =
      'A model has one `init`. Remove one, and pick other processes in the app or with `--process`.'
    report.error('defined-twice', second, message)
  }
  return init
}

/** Without an `init`, the last parallel composition is likely to be the whole system. */
export function likelySystem<Definition extends ccs.Definition | pi.Definition>(
  definitions: readonly Definition[],
): Definition | undefined {
  return definitions.findLast(({ body }) => isComposition(body)) ?? definitions[0]
}

function isComposition(process: ccs.Process | pi.Process): boolean {
  if (process.kind === 'group' || process.kind === 'restrict' || process.kind === 'relabel')
    return isComposition(process.body)
  return process.kind === 'parallel' || process.kind === 'par'
}

export function callOf({ name }: { readonly name: Name }): ccs.Process & pi.Process {
  return { ...name, kind: 'call', name, args: [] }
}

export function oneLine(code: string): string {
  return code.replace(/\s+/g, ' ').trim()
}
