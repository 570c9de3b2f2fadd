import { useState, type ReactNode } from 'react'
import { EXERCISE_KINDS, type ExerciseKind } from '../../formats'
import { SYNTAXES } from '../../syntax'
import { Modal } from '../common/controls'
import { Prose } from '../common/text'
import { KINDS } from '../exercises/kinds'
import { COURSE } from '../exercises/course'
import { CHAPTERS, type Example } from '../gallery'
import { page } from '../state/page'
import { Thumbnail } from './Thumbnail'

/** Whether each word of the query is in the chapter's title, the example's description or its text. */
function fits(query: string, chapter: string, { name, language, line, text }: Example): boolean {
  const all = [chapter, name, language, SYNTAXES[language]!.title, line, text]
    .join(' ')
    .toLowerCase()
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => all.includes(word))
}

function openExample(example: Example): void {
  page.library.openExample(example)
  page.layout.showDialog()
}

function practise(kind: ExerciseKind): void {
  page.library.practise(kind, 1 + Math.floor(Math.random() * 9000))
  page.layout.showDialog()
}

function Exercises({ sheets }: { sheets: readonly Example[] }): ReactNode {
  return (
    <section className="shelf">
      <h3>Exercises</h3>
      <p className="muted">They check your own answer, and tell you where it goes wrong.</p>
      <ul className="sheets">
        {sheets.map((sheet) => (
          <li key={sheet.name}>
            <button type="button" className="card" onClick={() => openExample(sheet)}>
              <strong>{sheet.title}</strong>
              <span className="muted">{sheet.text.split('@exercise').length - 1} exercises</span>
            </button>
          </li>
        ))}
      </ul>
      <div className="more" role="group" aria-label="Practice">
        <span className="muted">Practise without end:</span>
        {EXERCISE_KINDS.map((kind) => {
          const { title, icon: Icon } = KINDS[kind]
          return (
            <button type="button" key={kind} className="small" onClick={() => practise(kind)}>
              <Icon size={14} aria-hidden /> {title}
            </button>
          )
        })}
      </div>
    </section>
  )
}

export default function Gallery({ onClose }: { onClose: () => void }): ReactNode {
  const [query, setQuery] = useState('')
  const chapters = CHAPTERS.map((chapter, index) => ({
    ...chapter,
    number: index + 1,
    featured: query ? Infinity : chapter.featured,
    examples: chapter.examples.filter((example) => fits(query, chapter.title, example)),
  })).filter(({ examples }) => examples.length > 0)
  const sheets = COURSE.filter((sheet) => fits(query, 'Exercises practice', { ...sheet, text: '' }))
  return (
    <Modal title="Examples" wide onClose={onClose}>
      <input
        type="search"
        className="search"
        aria-label="Search the examples"
        placeholder="Search, as in “deadlock” or “phone”"
        autoFocus={matchMedia('(hover: hover)').matches}
        value={query}
        onChange={({ target }) => setQuery(target.value)}
      />
      {sheets.length > 0 && <Exercises sheets={sheets} />}
      {chapters.length + sheets.length === 0 && (
        <p className="muted">No example has all of these words.</p>
      )}
      {chapters.map(({ number, title, about, examples, featured }) => (
        <section key={title} className="shelf">
          <h3>
            {number}. {title}
          </h3>
          <p className="muted">{about}</p>
          <ul className="cards">
            {examples.slice(0, featured).map((example) => (
              <li key={example.name}>
                <button type="button" className="card" onClick={() => openExample(example)}>
                  <Thumbnail name={example.name} />
                  <span>
                    <strong>{example.title}</strong>
                    {example.text.includes('@walk') && <span className="verdict">guided</span>}
                  </span>
                  <span className="muted">
                    <Prose>{example.line}</Prose>
                  </span>
                </button>
              </li>
            ))}
          </ul>
          {examples.length > featured && (
            <p className="more">
              <span className="muted">Variations:</span>
              {examples.slice(featured).map((example) => (
                <button
                  type="button"
                  key={example.name}
                  className="link"
                  onClick={() => openExample(example)}
                >
                  {example.title}
                </button>
              ))}
            </p>
          )}
        </section>
      ))}
    </Modal>
  )
}
