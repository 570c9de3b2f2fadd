import { Fault } from '../lts'
import { formerSystem, likelySystem, type ccs, type Name, type pi, type Report } from '../syntax'
import { attemptWithinStack } from './limits'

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
  const built = attemptWithinStack(build)
  if (!(built instanceof Fault)) return built
  const { code, message } = complaint(built)
  report.error(code, { from: 0, to: 0 }, message)
  return undefined
}

/** What a CCS or π model opens on, and what the first release opened if that is another. */
export function startOf<Process extends ccs.Process | pi.Process>(
  [init, second]: readonly Process[],
  definitions: readonly (ccs.Definition | pi.Definition)[],
  report: Report,
  main?: pi.Definition,
): { start?: Process | ReturnType<typeof callOf>; former?: string } {
  if (second) {
    const message =
      'A model has one `init`. Remove one, and pick other processes in the app or with `--process`.'
    report.error('defined-twice', second, message)
  }
  if (init) return { start: init }
  const first = main ?? likelySystem(definitions)
  const former = main ?? formerSystem(definitions)
  return { start: first && callOf(first), former: former === first ? undefined : former?.name.text }
}

export function callOf({ name }: { readonly name: Name }): ccs.Process & pi.Process {
  return { ...name, kind: 'call', name, args: [] }
}

export function oneLine(code: string): string {
  return code.replace(/\s+/g, ' ').trim()
}
