import {
  readSheet,
  type Answer,
  type ExerciseKind,
  type HandIn,
  type WrittenExercise,
} from '../../formats'
import { Fault, finish, type Job } from '../../lts'
import { Report, SYNTAXES, type Diagnostic } from '../../syntax'
import { load, type Document } from '../document/document'
import { unmarked, type MarkedCheck } from '../marking/sheet'
import { Refusal } from '../refusal'
import { poseDerive } from './derive'
import { poseDistinguish } from './distinguish'
import { poseDraw } from './draw'
import { poseFind } from './find'
import { listingOf, statementsFor } from './listing'
import { posePlay } from './play'
import { poseRelate } from './relate'
import { poseSelect } from './select'
import type { Dispute, Feedback, Material, PlayView, Poser, Standing, Task } from './task'
import { poseWrite } from './write'

const POSERS: { readonly [Kind in ExerciseKind]: Poser<Kind> } = {
  draw: poseDraw,
  derive: poseDerive,
  relate: poseRelate,
  select: poseSelect,
  distinguish: poseDistinguish,
  find: poseFind,
  play: posePlay,
  write: poseWrite,
}

const CHECK_VERDICTS = { right: 'holds', wrong: 'fails', unknown: 'unknown' } as const

/** All that a student may see of an exercise before asking for help. */
export interface Exercise {
  readonly title: string
  readonly introduction: string
  readonly kind: ExerciseKind
  readonly subject: string
  readonly worth: number
  readonly help: NonNullable<WrittenExercise['help']>
  /** Missing if the exercise cannot be set. */
  readonly question?: Material & {
    readonly instruction: string
    /** The definitions that it is about. */
    readonly listing: string
    readonly requirements: readonly string[]
    readonly blank: Answer
  }
  readonly problem?: string
}

export interface SheetView {
  readonly title?: string
  readonly introduction: string
  readonly exercises: readonly Exercise[]
}

export interface Attempt {
  readonly standing?: Standing
  readonly feedback?: Feedback
  /** Only for an answer that is right. */
  readonly explanation?: string
}

/** The exercises in a text's comments, each made ready or with the reason why it cannot be. */
export class ExerciseSheet {
  private constructor(
    readonly view: SheetView,
    /** For the author, with offsets into the text. */
    readonly diagnostics: readonly Diagnostic[],
    private readonly tasks: ReadonlyMap<string, readonly [Task, WrittenExercise]>,
  ) {}

  /** Throws a `Refusal` if the model has errors. `plain` is the model without any constant set. */
  static *of(text: string, language: string, plain?: Document): Job<ExerciseSheet, unknown> {
    const report = new Report()
    const { exercises: all, ...head } = readSheet(text, SYNTAXES[language]!.comment, report)
    const tasks = new Map<string, [Task, WrittenExercise]>()
    const exercises: Exercise[] = []
    for (const written of all) {
      const {
        title,
        introduction,
        kind,
        subject,
        constants,
        worth = 1,
        help = 'solution',
      } = written
      const exercise = { title, introduction, kind, subject, worth, help }
      const document =
        Object.keys(constants).length > 0
          ? load(text, { language, constants })
          : (plain ??= load(text, { language }))
      try {
        vet(written, document)
        const task: Task = yield* POSERS[kind]({ ...written, document, text, language })
        const { instruction, blank, material, mentions } = task
        const statements = statementsFor(mentions, text, language)
        const listing = listingOf(statements, text, constants, material.boards.length > 0)
        const requirements = written.requirements?.map(({ prose }) => prose) ?? []
        tasks.set(title, [task, written])
        exercises.push({
          ...exercise,
          help: help === 'solution' && !task.solve ? 'hint' : help,
          question: { ...material, instruction, blank, listing, requirements },
        })
      } catch (error) {
        if (!(error instanceof Refusal || error instanceof Fault)) throw error
        report.error('exercise', written.at, `This exercise cannot be set. ${error.message}`)
        exercises.push({ ...exercise, problem: error.message })
      }
    }
    return new ExerciseSheet({ ...head, exercises }, report.diagnostics, tasks)
  }

  /** For handing out and for marking: throws a `Refusal` unless every exercise can be set. */
  static sound(text: string, language: string): ExerciseSheet {
    const sheet = finish(ExerciseSheet.of(text, language))
    if (sheet.diagnostics.length > 0)
      throw new Refusal('The exercises have errors.', 'input', sheet.diagnostics)
    if (sheet.tasks.size === 0) throw new Refusal('The model has no exercises.')
    return sheet
  }

  /** Whatever the student's browser made of the work, it is judged anew. */
  *mark({ title, kind, worth }: Exercise, { works }: HandIn): Job<MarkedCheck, unknown> {
    const work = works.find(({ exercise, answer }) => exercise === title && answer.kind === kind)
    const check = { text: title, of: worth }
    if (!work) return unmarked(check, 'fails', 'It was not answered.')
    const { verdict, message } = yield* this.taskFor(title)[0].judge(work.answer)
    if (verdict === 'right' && work.help === 'solution')
      return unmarked(check, 'unknown', 'It is right, but the solution was shown first.')
    return {
      ...check,
      verdict: CHECK_VERDICTS[verdict],
      points: verdict === 'right' ? worth : 0,
      summary: message,
      warnings: work.help ? [`The ${work.help} was shown.`] : [],
    }
  }

  /** There is feedback if it is asked for, or if the last move calls for it. */
  *attempt(title: string, answer: Answer, check: boolean): Job<Attempt, unknown> {
    const [task, { explanation }] = this.taskFor(title, answer)
    const standing = task.stand && (yield* task.stand(answer))
    const feedback = check || standing?.decisive ? yield* task.judge(answer) : undefined
    return { standing, feedback, ...(feedback?.verdict === 'right' && { explanation }) }
  }

  hint(title: string): string {
    const [task, { hint, help }] = this.taskFor(title)
    if (help === 'none') throw new Refusal('This exercise has no hint.')
    return hint ?? task.hint
  }

  *solution(title: string): Job<Answer, unknown> {
    const [task, { help = 'solution' }] = this.taskFor(title)
    const answer = help === 'solution' && task.solve && (yield* task.solve())
    if (!answer) throw new Refusal('This exercise comes without a solution.')
    return answer
  }

  dispute(title: string, answer: Answer, dispute: Dispute): Job<PlayView, unknown> {
    const [task] = this.taskFor(title, answer)
    if (!task.dispute) throw new Refusal('This exercise has no game.')
    return task.dispute(answer, dispute)
  }

  private taskFor(title: string, answer?: Answer): readonly [Task, WrittenExercise] {
    const found = this.tasks.get(title)
    if (!found) throw new Refusal(`The sheet has no exercise \`${title}\` that can be set.`)
    if (answer && answer.kind !== found[1].kind)
      throw new Refusal('The answer is to another kind of exercise.')
    return found
  }
}

function vet(
  { kind, view, switches, given, requirements, solution }: WrittenExercise,
  document: Document,
): void {
  const { outline } = document.demandConstants()
  const unknown = Object.keys(switches).find(
    (own) => !outline.switches.some(({ name }) => name === own),
  )
  if (unknown !== undefined) throw new Refusal(`This language has no switch \`${unknown}\`.`)
  const views = outline.views.filter((known) => kind === 'draw' || known !== 'observable')
  if (view && !['draw', 'derive', 'find'].includes(kind))
    throw new Refusal('Only `@draw`, `@derive` and `@find` take a `@view`.')
  if (view && !views.includes(view))
    throw new Refusal(`There is no view \`${view}\` here. Choose from ${views.join(', ')}.`)
  if ((given ?? requirements) && kind !== 'write')
    throw new Refusal('Only `@write` takes `@given` and `@require`.')
  if (solution !== undefined && kind !== 'write' && kind !== 'distinguish')
    throw new Refusal(
      'The solution to this kind is worked out. Words about it go under `@explain`.',
    )
}
