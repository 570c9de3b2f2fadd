import type { Report, Span } from '../syntax'
import { commentLines, continued, headOf, reportMisuse } from './directives'
import { SETTING_FORMS, settingsAfter, writeSettings } from './directives'
import type { Directive, Draft, Settings } from './directives'

/** Each is also the directive that sets such a task. */
export const EXERCISE_KINDS = [
  'draw',
  'derive',
  'relate',
  'select',
  'distinguish',
  'find',
  'play',
  'write',
] as const

export type ExerciseKind = (typeof EXERCISE_KINDS)[number]

const HELP = ['none', 'hint', 'solution'] as const

/** An exercise as the comments of a model spell it. */
export interface ExerciseText extends Settings {
  readonly title: string
  readonly introduction: string
  readonly kind: ExerciseKind
  /** What follows the kind's directive: a process, a check or a name. */
  readonly subject: string
  readonly view?: string
  /** For `write`: the definitions that students may use, and the checks that their text must pass. */
  readonly given?: readonly string[]
  readonly requirements?: readonly { readonly check: string; readonly prose: string }[]
  readonly hint?: string
  /** For `write` and `distinguish`: a text that is right. */
  readonly solution?: string
  /** Shown once the exercise is solved, or its solution is. */
  readonly explanation?: string
  /** The last stage of help that is on offer. */
  readonly help?: (typeof HELP)[number]
  readonly worth?: number
}

export interface WrittenExercise extends ExerciseText {
  /** Where the subject is. */
  readonly at: Span
}

interface WrittenSheet {
  readonly title?: string
  readonly introduction: string
  readonly exercises: readonly WrittenExercise[]
}

type DraftExercise = Draft<Omit<WrittenExercise, 'kind'>> & { kind?: ExerciseKind }
/** Takes the next line of a comment. */
type Continuation = (line: string) => void

const FORMS: Record<string, string> = {
  draw: '@draw a.0 | b.0',
  derive: '@derive P -a-> Q',
  relate: '@relate P ~ Q',
  select: '@select P |= <a>tt',
  distinguish: '@distinguish P from Q',
  find: '@find P deadlock',
  play: '@play P ~ Q',
  write: '@write Solution',
  given: '@given Cell',
  require: '@require Solution ~~ Spec: It is a buffer.',
  view: '@view observable',
  hint: '@hint Look at the second step.',
  solution: '@solution <a>tt',
  explain: '@explain The choice is made too early.',
  help: `@help ${HELP.join('`, `@help ')}`,
  worth: '@worth 3',
  ...SETTING_FORMS,
}
const MAX_EXERCISES = 200

/** Quick, and good enough to decide what to offer. */
export const hasExercises = (text: string): boolean => /^[ \t]*(\/\/|--)\s*@exercise\b/m.test(text)

export function readSheet(text: string, comment: string, report: Report): WrittenSheet {
  const sheet: Draft<Omit<WrittenSheet, 'exercises'>> = { introduction: '' }
  const drafts: DraftExercise[] = []
  /** Both are missing outside the comment of an exercise. */
  let open: DraftExercise | undefined
  let continueWith: Continuation | undefined
  let help: ExerciseText['help']
  let inHead = false
  for (const line of commentLines(text, comment)) {
    if (typeof line === 'string') continueWith?.(line)
    else if (!line || line.name === 'walk')
      [open, continueWith, inHead] = [undefined, undefined, false]
    else if (line.name === 'sheet') {
      if (sheet.title !== undefined)
        report.error('exercise', line.whole, 'A text has one `@sheet`.')
      Object.assign(sheet, { title: line.head, introduction: line.prose })
      ;[open, inHead] = [undefined, true]
      continueWith = (more) => (sheet.introduction = continued(sheet.introduction, more))
    } else if (line.name === 'exercise') {
      const { head: title, prose: introduction, at } = line
      const own = { title, introduction, at, help, subject: '', constants: {}, switches: {} }
      const problem = !title
        ? 'Give this exercise a title, as in `@exercise Two clocks`.'
        : drafts.length >= MAX_EXERCISES
          ? `A sheet has at most ${MAX_EXERCISES} exercises.`
          : drafts.some((other) => other.title === title) &&
            `There is already an exercise called \`${title}\`.`
      if (problem) report.error('exercise', at, problem)
      else drafts.push(own)
      open = own
      continueWith = (more) => (own.introduction = continued(own.introduction, more))
    } else if (open) continueWith = adjust(open, line, report) ?? continueWith
    else if (inHead) {
      help = HELP.find((stage) => line.name === 'help' && stage === line.argument)
      if (!help)
        report.error('exercise', line.whole, `Under \`@sheet\` only \`${FORMS.help}\` can stand.`)
    }
  }
  const exercises = drafts.flatMap(({ kind, ...draft }) => {
    if (kind) return { ...draft, kind }
    const message = `This exercise has no task. Add one of \`@${EXERCISE_KINDS.join('`, `@')}\`.`
    report.error('exercise', draft.at, message)
    return []
  })
  return { ...sheet, exercises }
}

function adjust(draft: DraftExercise, line: Directive, report: Report): Continuation | undefined {
  const { name, argument, head, prose, whole } = line
  const kind = EXERCISE_KINDS.find((known) => known === name)
  const [settings, help] = [settingsAfter(draft, line), HELP.find((stage) => stage === argument)]
  const field = name === 'hint' ? name : name === 'explain' ? 'explanation' : undefined
  if (field) {
    draft[field] = argument
    return (more) => (draft[field] = continued(draft[field], more))
  }
  if (name === 'solution') {
    draft.solution = argument
    return (more) => (draft.solution = `${draft.solution}\n${more}`.trim())
  }
  if (name === 'require' && head) {
    const requirement = { check: head, prose }
    draft.requirements = [...(draft.requirements ?? []), requirement]
    return (more) => (requirement.prose = continued(requirement.prose, more))
  }
  if (kind && draft.kind) report.error('exercise', whole, 'An exercise has one task.')
  else if (kind && argument)
    Object.assign(draft, {
      kind,
      subject: argument,
      at: { from: whole.to - argument.length, to: whole.to },
    })
  else if (settings) Object.assign(draft, settings)
  else if (name === 'view' && argument) draft.view = argument
  else if (name === 'given' && argument)
    draft.given = [...(draft.given ?? []), ...argument.split(/[\s,]+/).filter(Boolean)]
  else if (name === 'help' && help) draft.help = help
  else if (name === 'worth' && /^\d{1,6}(\.\d+)?$/.test(argument)) draft.worth = Number(argument)
  else reportMisuse(line, 'exercise', FORMS, report)
  return undefined
}

/** The comment lines of an exercise. */
export function writeExercise(exercise: ExerciseText, comment: string): string {
  const { title, introduction, kind, subject, view, given = [], requirements = [] } = exercise
  const { hint, solution, explanation, help, worth } = exercise
  const flat = (text: string): string => text.replace(/\s+/g, ' ').trim()
  const titled = (head: string, prose: string): string =>
    flat(prose) ? `${head}: ${flat(prose)}` : head
  const lines = [
    `@exercise ${titled(headOf(title), introduction)}`,
    `@${kind} ${flat(subject)}`,
    view && `@view ${view}`,
    ...writeSettings(exercise),
    given.length > 0 && `@given ${given.join(', ')}`,
    ...requirements.map(({ check, prose }) => `@require ${titled(flat(check), prose)}`),
    hint && `@hint ${flat(hint)}`,
    ...(solution ? `@solution ${solution.trim()}`.split('\n') : []),
    explanation && `@explain ${flat(explanation)}`,
    help && help !== 'solution' && `@help ${help}`,
    worth !== undefined && worth !== 1 && `@worth ${worth}`,
  ]
  return lines.flatMap((line) => (line ? `${comment} ${line}\n` : [])).join('')
}
