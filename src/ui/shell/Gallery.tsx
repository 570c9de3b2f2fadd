import { useState, type ReactNode } from 'react'
import { SYNTAXES } from '../../syntax'
import { Modal } from '../common/controls'
import { Prose } from '../common/text'
import { Thumbnail } from '../export/Thumbnail'
import { CHAPTERS, type Example } from '../gallery'
import { openExample } from '../state/documents'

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

export function Gallery({ onClose }: { onClose: () => void }): ReactNode {
  const [query, setQuery] = useState('')
  const chapters = CHAPTERS.map((chapter, index) => ({
    ...chapter,
    number: index + 1,
    examples: chapter.examples.filter((example) => fits(query, chapter.title, example)),
  })).filter(({ examples }) => examples.length > 0)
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
      {chapters.length === 0 && <p className="muted">No example has all of these words.</p>}
      {chapters.map(({ number, title, about, examples }) => (
        <section key={title} className="shelf">
          <h3>
            {number}. {title}
          </h3>
          <p className="muted">{about}</p>
          <ul className="cards">
            {examples.map((example) => (
              <li key={example.name}>
                <button
                  type="button"
                  className="card"
                  onClick={() => (openExample(example), onClose())}
                >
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
        </section>
      ))}
    </Modal>
  )
}
