import type { ReactNode } from 'react'
import { SYNTAXES } from '../../syntax'
import { Modal } from '../common/controls'
import { Prose } from '../common/text'
import { EXAMPLES } from '../gallery'
import { openExample } from '../state/documents'

export function Gallery({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Modal title="Examples" wide onClose={onClose}>
      {Object.entries(SYNTAXES).map(([language, { title }]) => (
        <section key={language} className="shelf">
          <h3>{title}</h3>
          <ul className="cards">
            {EXAMPLES.filter((example) => example.language === language).map((example) => (
              <li key={example.name}>
                <button type="button" onClick={() => (openExample(example), onClose())}>
                  <strong>{example.title}</strong>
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
