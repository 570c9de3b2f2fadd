import { operandsOf } from '../../analysis'
import type { Job, LabelPattern } from '../../lts'
import { statementsOf, SYNTAXES, type Formula } from '../../syntax'
import { Refusal } from '../refusal'
import { actionsOf, NamedGraph } from './boards'
import { code, done, LIMITS, partsOf, right, wrong, type Feedback, type Poser } from './task'

const MALFORMED = 'This is not a whole formula. One reads like `<a>tt and [b]ff`.'

/** Why a formula could also tell bisimilar processes apart, if it could. */
function objectionTo(formula: Formula<LabelPattern>, weak: boolean): string | undefined {
  if (formula.kind === 'at')
    return 'Speak of what the processes can do. `at` looks at how they are written.'
  if (weak && (formula.kind === 'inevitably' || ('weak' in formula && !formula.weak)))
    return 'That could also tell weakly bisimilar processes apart. Use only the weak modalities, `<<a>>` and `[[a]]`.'
  return operandsOf(formula)
    .map((part) => objectionTo(part, weak))
    .find(Boolean)
}

/** The student writes a formula that is true of one process and false of the other. */
export const poseDistinguish: Poser<'distinguish'> = function* (setting) {
  const { document, subject, switches, solution } = setting
  const [one, other, under] = partsOf(
    subject,
    /^(.+?) from (.+?)(?: under (strong|weak))?$/,
    '@distinguish P from Q',
    '@distinguish P from Q under weak',
  ) as [string, string, string?]
  const weak = under === 'weak'
  const check = `${one} ${weak ? '~~' : '~'} ${other}`
  const graphs = yield* NamedGraph.ofCheck(document.prepared(check, LIMITS, { switches }))
  const { verdict, summary, evidence } = yield* document.check(check, LIMITS, { switches })
  if (verdict !== 'fails')
    throw new Refusal(
      verdict === 'holds' ? 'The two are bisimilar, so no formula tells them apart.' : summary,
    )

  const properties = statementsOf(
    SYNTAXES[setting.language]!.parser.parse(setting.text),
    setting.text,
  )
    .filter(({ kind }) => kind === 'Property')
    .flatMap(({ names }) => names.map(({ text }) => text))

  function* judge(typed: string): Job<Feedback, unknown> {
    const text = typed.replace(/[;\s]+$/, '')
    if (!text) return wrong('There is no formula yet.')
    const borrowed = properties.find((name) => text.split(/[^\w']+/).includes(name))
    if (borrowed) return wrong(`Write the formula out: ${code(borrowed)} is not yours to use.`)
    const checks = [one, other].map((process) => `${process} |= ${text}`)
    const problems = document.problems(checks[0]!)
    const error = problems.find(({ severity }) => severity === 'error')
    if (error) return wrong(error.code === 'malformed-check' ? MALFORMED : error.message)
    // An action that neither has is most likely misspelt.
    const doubts = document.problems(checks[1]!).map(({ message }) => message)
    const doubt = problems.find(({ message }) => doubts.includes(message))?.message
    const { claim } = document.prepared(checks[0]!, LIMITS, { switches }).question
    const objection =
      claim.kind === 'satisfies'
        ? objectionTo(claim.formula, weak)
        : 'Write a formula of modal logic.'
    if (objection) return wrong(objection)
    const truths: boolean[] = []
    for (const own of checks) {
      const result = yield* document.check(own, LIMITS, { switches })
      if (result.verdict === 'unknown') return { verdict: 'unknown', message: result.summary }
      truths.push(result.verdict === 'holds')
    }
    const [p, q] = [code(one), code(other)]
    if (truths[0] && !truths[1]) return right(`It is true of ${p} and false of ${q}.`)
    const states = graphs.map((graph, side) =>
      truths[side] === (side === 0) ? [] : [graph.nameOf(graph.states[0]!)],
    )
    const finding = truths[0]
      ? `It is true of ${p}, as it should be, but also of ${q}.`
      : truths[1]
        ? `It tells them apart, but the wrong way round: it is false of ${p} and true of ${q}.`
        : `It is false of ${q}, as it should be, but also of ${p}.`
    return wrong(doubt ? `${finding} ${doubt}` : finding, { states })
  }

  const formula = solution ?? evidence?.formula?.text
  if (solution !== undefined) {
    const { verdict: own, message } = yield* judge(solution)
    if (own !== 'right') throw new Refusal(`The \`@solution\` is wrong. ${message}`)
  }
  const depth = evidence?.formula?.depth
  return {
    instruction: `Write a formula${weak ? ' with weak modalities' : ''} that is true of ${code(one)} and false of ${code(other)}.`,
    mentions: [one, other],
    material: {
      boards: graphs.every(({ isWhole }) => isWhole) ? graphs.map((graph) => graph.board()) : [],
      actions: actionsOf(graphs),
      weak,
    },
    blank: { kind: 'distinguish', formula: '' },
    hint: `Think of the game: a step on the left is a diamond, and one on the right a box.${depth ? ` Modalities nested ${depth} deep are enough.` : ''}`,
    judge: (answer) => judge(answer.formula),
    ...(formula !== undefined && { solve: () => done({ kind: 'distinguish', formula }) }),
  }
}
