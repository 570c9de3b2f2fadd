import { useEffect, useState, type ReactNode } from 'react'
import {
  EXERCISE_KINDS,
  hasExercises,
  listOf,
  writeExercise,
  type ExerciseKind,
  type ExerciseText,
} from '../../formats'
import { SYNTAXES } from '../../syntax'
import { CodeInput, Modal, Select } from '../common/controls'
import { Prose } from '../common/text'
import { KINDS } from './kinds'
import { page, useDocument } from '../state/page'
import { proposalFor } from './proposals'

const SUBJECTS: Record<ExerciseKind, readonly [label: string, forms: string]> = {
  draw: ['Process', 'Students draw its graph.'],
  derive: ['Step', 'As in `P -a-> Q`. Students prove it rule by rule.'],
  relate: ['Check', '`P ~ Q`, `P ~~ Q` or `P <= Q under simulation`. Students give the relation.'],
  select: [
    'Check',
    'As in `P |= <a>tt`. Students select the states of `P` in which the formula holds.',
  ],
  distinguish: ['Processes', '`P from Q`, or `P from Q under weak`. Students write a formula.'],
  find: [
    'Goal',
    '`P deadlock`, `P reaches Q`, `P trace a, b` or `P outside Spec`. Students step there.',
  ],
  play: ['Check', 'With `~`, `~~`, `|=`, or `<=` under a simulation. Students choose a side.'],
  write: [
    'Specification',
    'Students define `Solution`, which must be weakly bisimilar to it. They do not see it.',
  ],
}
const HELP: Record<string, string> = {
  solution: 'A hint, then the solution',
  hint: 'A hint only',
  none: 'None',
}
const PAUSE_MS = 200

/** Why the last exercise of a text cannot be set: empty if it can, and nothing until that is known. */
function useProblem(text: string, language: string, title: string): string | undefined {
  const [found, setFound] = useState<{ text: string; problem: string }>()
  useEffect(() => {
    const controller = new AbortController()
    const timer = setTimeout(async () => {
      const sheet = await page.session.ask('sheet', { text, language }, controller)
      const last = sheet?.exercises.at(-1)
      const before = page.document.state.text.split(/@exercise\b/).length - 1
      const problem =
        sheet?.exercises.length === before
          ? `The title \`${title}\` is taken.`
          : (last?.problem ?? '')
      if (sheet) setFound({ text, problem })
    }, PAUSE_MS)
    return () => (clearTimeout(timer), controller.abort())
  }, [text, language, title])
  return found?.text === text ? found.problem : undefined
}

/** Writes an exercise about what is on screen into the model's comments, and shows their syntax. */
export default function ExerciseForm({ onClose }: { onClose: () => void }): ReactNode {
  const { text, lang } = useDocument('text', 'lang')
  const [proposal, setProposal] = useState(() => proposalFor('draw', page))
  const [words, setWords] = useState({
    title: '',
    introduction: '',
    hint: '',
    given: '',
    help: 'solution',
  })
  const { kind, subject } = proposal
  const { comment } = SYNTAXES[lang]!
  const title = words.title.trim() || `Exercise ${text.split(/@exercise\b/).length}`
  const name =
    ['Solution', 'Answer', 'Yours']
      .map((word) => (lang === 'fsp' ? word.toUpperCase() : word))
      .find((word) => !text.includes(word)) ?? 'Own'
  const exercise: ExerciseText = {
    ...{ ...proposal, ...words, title, given: undefined, help: words.help as ExerciseText['help'] },
    ...(kind === 'write' && {
      subject: name,
      given: listOf(words.given),
      requirements: [{ check: `${name} ~~ ${subject}`, prose: '' }],
    }),
  }
  const lines = writeExercise(exercise, comment)
  const whole = `${text.trimEnd()}\n\n${lines}`
  const found = useProblem(whole, lang, title)
  const isUnsaid = kind === 'write' && !words.introduction.trim() && found === ''
  const problem = isUnsaid
    ? 'Say in your words what the process must do. Students see nothing else.'
    : found
  const helps = kind === 'write' ? { ...HELP, solution: 'A hint, and any @solution' } : HELP
  const field = (own: keyof typeof words, label: string, placeholder = ''): ReactNode => (
    <label>
      {label}
      <input
        value={words[own]}
        placeholder={placeholder}
        onChange={({ target }) => setWords({ ...words, [own]: target.value })}
      />
    </label>
  )
  return (
    <Modal title={hasExercises(text) ? 'Add an exercise' : 'Make an exercise'} onClose={onClose}>
      <form
        className="form"
        onSubmit={(event) => {
          event.preventDefault()
          if (problem !== '') return
          page.document.edit(whole)
          onClose()
        }}
      >
        <div className="pair">
          <Select
            label="Kind"
            options={EXERCISE_KINDS}
            chosen={kind}
            titleOf={(own) => KINDS[own].title}
            onChoose={(own) => setProposal(proposalFor(own, page))}
          />
          {field('title', 'Title', title)}
        </div>
        <label>
          {SUBJECTS[kind][0]}
          <CodeInput
            value={subject}
            onChange={({ target }) => setProposal({ ...proposal, subject: target.value })}
          />
          <small>
            <Prose>{SUBJECTS[kind][1].replace('Solution', name)}</Prose>
          </small>
        </label>
        {kind === 'write' && field('given', 'Names that students may use')}
        {field('introduction', 'Your words on it')}
        <div className="pair">
          {field('hint', 'Hint', 'A general one')}
          <Select
            label="Help"
            options={Object.keys(helps)}
            chosen={words.help}
            titleOf={(help) => helps[help]!}
            onChoose={(help) => setWords({ ...words, help })}
          />
        </div>
        <pre className="preview">{lines}</pre>
        <div className="form-end">
          <p className="bad" aria-live="polite">
            <Prose>{problem ?? ''}</Prose>
          </p>
          <button className="primary" disabled={problem !== ''}>
            Add to the model
          </button>
        </div>
      </form>
    </Modal>
  )
}
