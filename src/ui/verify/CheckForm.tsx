import { useState, type ReactNode } from 'react'
import type { Outline } from '../../session'
import { statementsOf, SYNTAXES } from '../../syntax'
import { Modal } from '../common/controls'
import { useAnswer } from '../common/hooks'
import { Prose } from '../common/text'
import { edit, reopen } from '../state/opening'
import { get, set } from '../state/store'

const QUESTIONS = {
  deadlock: 'never deadlocks',
  livelock: 'never runs on silently for ever',
  equivalence: 'behaves like another process',
  preorder: 'does only what another process allows',
  formula: 'satisfies a formula',
  reaches: 'can reach a given state',
}

const SHORTHANDS: Record<string, string> = {
  strong: '~',
  weak: '~~',
  congruence: '~=',
  structure: '≡',
}

function append(check: string): void {
  const { text, language, checks } = get()
  const { parser, terminator } = SYNTAXES[language]!
  const last = statementsOf(parser.parse(text), text).at(-1)
  const ended =
    !last || text.slice(last.from, last.to).endsWith(terminator)
      ? text
      : text.slice(0, last.to) + terminator + text.slice(last.to)
  edit(`${ended.replace(/\n?$/, '\n')}assert ${check}${terminator}\n`)
  set({ selectedCheck: checks.length })
  void reopen()
}

/** Writes an assertion for those who do not know the syntax, and shows them the syntax. */
export function CheckForm({
  outline,
  onClose,
}: {
  outline: Outline
  onClose: () => void
}): ReactNode {
  const opened = get().subject?.process ?? ''
  const { claims = [] } = SYNTAXES[get().language]!
  const [form, setForm] = useState({
    question: claims[0]?.[1] ?? 'deadlock',
    left: opened,
    right: outline.processes.findLast((name) => name !== opened) ?? opened,
    relation: 'weak',
    formula: 'always <->tt',
    negated: false,
  })
  const { question, left, right, formula, negated } = form
  const relations = outline.relations.filter(
    ({ symmetric }) => question !== 'preorder' || !symmetric,
  )
  const relation = relations.find(({ name }) => name === form.relation) ?? relations[0]!
  const claim = {
    deadlock: 'deadlock free',
    livelock: 'livelock free',
    equivalence: SHORTHANDS[relation.name]
      ? `${SHORTHANDS[relation.name]} ${right}`
      : `= ${right} under ${relation.name}`,
    preorder: `<= ${right} under ${relation.name}`,
    formula: `|= ${formula}`,
    reaches: `reaches ${right}`,
  }[question]
  const written = claim
    ? `${left} ${claim}`
    : question.replace(/\$[PQ]/g, (hole) => (hole === '$P' ? left : right))
  const check = `${negated ? 'not ' : ''}${written}`
  const problems = useAnswer('problems', check).result
  const error = problems?.find(({ severity }) => severity === 'error')
  const compares = question === 'equivalence' || question === 'preorder'
  const field = (name: 'left' | 'right' | 'formula', label: string): ReactNode => (
    <label>
      {label}
      <input
        className="code"
        list={name === 'formula' ? undefined : 'processes'}
        spellCheck={false}
        autoCapitalize="off"
        value={form[name]}
        onChange={({ target }) => setForm({ ...form, [name]: target.value })}
      />
    </label>
  )
  return (
    <Modal title="Add a check" onClose={onClose}>
      <form
        className="form"
        onSubmit={(event) => {
          event.preventDefault()
          append(check)
          onClose()
        }}
      >
        <datalist id="processes">
          {outline.processes.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        {field('left', 'Process')}
        <label>
          Claim
          <select
            value={question}
            onChange={({ target }) => setForm({ ...form, question: target.value })}
          >
            {claims.map(([words, pattern]) => (
              <option key={pattern} value={pattern}>
                {words}
              </option>
            ))}
            {Object.entries(QUESTIONS).map(([name, words]) => (
              <option key={name} value={name}>
                {words}
              </option>
            ))}
          </select>
        </label>
        {(compares || question === 'reaches') &&
          field('right', compares ? 'Other process' : 'State')}
        {question.includes('$Q') && field('right', 'Specification')}
        {compares && (
          <label>
            Relation
            <select
              value={relation.name}
              onChange={({ target }) => setForm({ ...form, relation: target.value })}
            >
              {relations.map(({ name, title }) => (
                <option key={name} value={name}>
                  {title}
                </option>
              ))}
            </select>
          </label>
        )}
        {compares && <small>{relation.meaning}</small>}
        {question === 'formula' && field('formula', 'Formula')}
        {question === 'formula' && (
          <small>
            <Prose>
              {
                '`<a>F`: some `a` leads to `F`. `[a]F`: every `a` does. Double the brackets to skip silent steps; `-` is any action. Also `tt`, `ff`, `and`, `or`, `not`, `always`, `possibly`, `inevitably`.'
              }
            </Prose>
          </small>
        )}
        <label className="tick">
          <input
            type="checkbox"
            checked={negated}
            onChange={({ target }) => setForm({ ...form, negated: target.checked })}
          />
          <span>I expect this to be false</span>
        </label>
        <pre className="preview">assert {check + SYNTAXES[get().language]!.terminator}</pre>
        <div className="form-end">
          <p className={error ? 'bad' : 'muted'}>
            <Prose>{(error ?? problems?.[0])?.message ?? ''}</Prose>
          </p>
          <button className="primary" disabled={error !== undefined}>
            Add to the model
          </button>
        </div>
      </form>
    </Modal>
  )
}
