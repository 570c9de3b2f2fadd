import { useState, type ReactNode } from 'react'
import type { Outline } from '../../session'
import { SYNTAXES } from '../../syntax'
import { CodeInput, Modal, Select, Tick } from '../common/controls'
import { Prose } from '../common/text'
import { page, useAnswer } from '../state/page'
import { ASSUMPTIONS, filled, holesIn, PATTERNS } from './patterns'

const QUESTIONS = {
  deadlock: 'never deadlocks',
  livelock: 'never runs on silently for ever',
  equivalence: 'behaves like another process',
  preorder: 'does only what another process allows',
  isomorphism: 'has the same graph as another process',
  formula: 'satisfies a formula',
  reaches: 'can reach a given state',
}

const HOLES = ['A', 'B', 'C'] as const
const MAX_SUGGESTED = 100

const SHORTHANDS: Record<string, string> = {
  strong: '~',
  weak: '~~',
  congruence: '~=',
  structure: '≡',
}

const HELP = {
  formula:
    '`<a>F`: some `a` leads to `F`. `[a]F`: every `a` does. Double the brackets to skip silent steps; `-` is any action, `-a` any other, and `-*` any number. Also `tt`, `ff`, `and`, `or`, `not`, `=>`, `always`, `possibly`, `inevitably`, `at P`.',
  ltl: 'An action is true where that step is taken, `tau a` where `a` is exchanged inside, and `at P` where a component is at `P`. Also `not`, `and`, `or`, `->`, `next`, `until`, `weak until`, `always`, `eventually`.',
}

/** The steps on screen, as a formula names them. The visible ones come first. */
function actionsInSight(): string[] {
  const { scene, walk } = page.session.state
  const captions = [
    ...(walk?.current.choices ?? []),
    ...(scene?.edges.flatMap(({ captions }) => captions) ?? []),
  ]
  const names = captions
    .toSorted((one, other) => Number(one.silent) - Number(other.silent))
    .map(({ name }) => name)
  // Time, fresh names and merged labels have no such text.
  return [...new Set(names)].filter((name) => /^'?[A-Za-z]/.test(name) && !/\b_\d|[*…]/.test(name))
}

/** Writes an assertion for those who do not know the syntax, and shows them the syntax. */
export function CheckForm({
  outline,
  onClose,
}: {
  outline: Outline
  onClose: () => void
}): ReactNode {
  const opened = page.session.state.subject?.process ?? ''
  const { claims = [], terminator } = SYNTAXES[page.document.state.lang]!
  const [actions] = useState(actionsInSight)
  const [A = 'a', B = A, C = B] = actions
  const [form, setForm] = useState({
    question: claims[0]?.[1] ?? 'deadlock',
    left: opened,
    right: outline.processes.findLast((name) => name !== opened) ?? opened,
    relation: 'weak',
    formula: 'always <->tt',
    ltl: `always eventually ${A}`,
    ...{ A, B, C, fairness: '' },
    negated: false,
  })
  const { question, left, right, formula, fairness, negated } = form
  const pattern = PATTERNS[question]
  const aboutRuns = pattern !== undefined || question === 'ltl'
  const ltl = pattern ? filled(pattern, [form.A, form.B, form.C]) : form.ltl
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
    isomorphism: `= ${right} under isomorphism`,
    formula: `|= ${formula}`,
    ltl: `satisfies ${ltl}${fairness && ` under ${fairness}`}`,
    reaches: `reaches ${right}`,
  }[aboutRuns ? 'ltl' : question]
  const written = claim
    ? `${left} ${claim}`
    : question.replace(/\$[PQ]/g, (hole) => (hole === '$P' ? left : right))
  const check = `${negated ? 'not ' : ''}${written}`
  const problems = useAnswer('problems', check).result
  const error = problems?.find(({ severity }) => severity === 'error')
  const compares = question === 'equivalence' || question === 'preorder'
  const field = (
    name: 'left' | 'right' | 'formula' | 'ltl' | 'A' | 'B' | 'C',
    label: string,
    list?: string,
  ): ReactNode => (
    <label key={name}>
      {label}
      <CodeInput
        list={list}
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
          void page.session.checks.add(check).then((added) => added && onClose())
        }}
      >
        <datalist id="processes">
          {outline.processes.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        <datalist id="actions">
          {actions.slice(0, MAX_SUGGESTED).map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        {field('left', 'Process', 'processes')}
        <label>
          Claim
          <select
            value={question}
            onChange={({ target }) => setForm({ ...form, ltl, question: target.value })}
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
            <optgroup label="On every run">
              {Object.entries(PATTERNS).map(([name, { words }]) => (
                <option key={name} value={name}>
                  {words}
                </option>
              ))}
              <option value="ltl">satisfies a formula of LTL</option>
            </optgroup>
          </select>
        </label>
        {(compares || question === 'isomorphism') && field('right', 'Other process', 'processes')}
        {question === 'reaches' && field('right', 'State', 'processes')}
        {question.includes('$Q') && field('right', 'Specification', 'processes')}
        {pattern && (
          <div className="pattern-actions">
            {HOLES.slice(0, holesIn(pattern)).map((hole) =>
              field(hole, `Action ${hole}`, 'actions'),
            )}
          </div>
        )}
        {compares && (
          <Select
            label="Relation"
            options={relations.map(({ name }) => name)}
            chosen={relation.name}
            titleOf={(name) => relations.find((one) => one.name === name)!.title}
            onChoose={(name) => setForm({ ...form, relation: name })}
          />
        )}
        {compares && <small>{relation.meaning}</small>}
        {(question === 'formula' || question === 'ltl') && (
          <>
            {field(question, 'Formula')}
            <small>
              <Prose>{HELP[question]}</Prose>
            </small>
          </>
        )}
        {aboutRuns && (
          <>
            <Select
              label="Assume"
              options={Object.keys(ASSUMPTIONS)}
              chosen={fairness}
              titleOf={(words) => words || 'nothing'}
              onChoose={(words) => setForm({ ...form, fairness: words })}
            />
            <small>{ASSUMPTIONS[fairness]}</small>
          </>
        )}
        <Tick checked={negated} onChange={(on) => setForm({ ...form, negated: on })}>
          I expect this to be false
        </Tick>
        <pre className="preview">assert {check + terminator}</pre>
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
