import { useState, type ReactNode } from 'react'
import { SYNTAXES } from '../../syntax'
import { Modal, Segments } from '../common/controls'
import { useFields } from '../common/hooks'

type Rows = readonly (readonly [string, string])[]

const KEYS: Rows = [
  ['1 … 9', 'take that transition'],
  ['← →', 'back and forward along the trace'],
  ['Home End', 'to the start or the end of the trace'],
  ['↑ ↓ Enter', 'choose among the enabled transitions'],
  ['Ctrl+Space', 'complete a name'],
  ['F12, Ctrl+click', 'go to the definition'],
  ['F8', 'go to the next error'],
]

const PRESENTING: Rows = [
  ['P', 'start or stop presenting'],
  ['Page Down, Page Up', 'along the guided walk, or the trace'],
  ['E M N D C', 'editor, messages, network, derivation, checks'],
  ['G Q F', 'graph, QR code, full screen'],
]

const WALKS: Rows = [
  ['@walk Title: introduction', 'starts a guided walk'],
  ['@from P', 'the process that it is about'],
  ['@step label: caption', 'a step; File, Save trace as walk writes them'],
]

const CHECKS: Rows = [
  ['assert P deadlock free', 'no reachable state is stuck'],
  ['assert P ~ Q', 'strongly bisimilar; ~~ for weakly'],
  ['assert P = Q under trace', 'any other relation; <= for its preorder'],
  ['assert P |= <a>[b]ff', 'a modal formula'],
]

function Table({ title, rows }: { title: string; rows: Rows }): ReactNode {
  return (
    <section>
      <h3>{title}</h3>
      <dl>
        {rows.map(([form, meaning]) => (
          <div key={form}>
            <dt>
              <code>{form}</code>
            </dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </section>
  )
}

export function Help({ onClose }: { onClose: () => void }): ReactNode {
  const [language, setLanguage] = useState(useFields('language').language)
  const { title, forms, comment } = SYNTAXES[language]!
  return (
    <Modal title="Syntax and keys" wide onClose={onClose}>
      <Segments
        label="Language"
        options={Object.keys(SYNTAXES)}
        chosen={language}
        titleOf={(name) => SYNTAXES[name]!.title}
        onChoose={setLanguage}
      />
      <div className="help">
        <div>
          <Table title={title} rows={forms} />
          <Table
            title="Guided walks"
            rows={WALKS.map(([form, meaning]) => [`${comment} ${form}`, meaning])}
          />
        </div>
        <div>
          <Table title="Checks" rows={CHECKS} />
          <Table title="Keys" rows={KEYS} />
          <Table title="Presenting" rows={PRESENTING} />
        </div>
      </div>
    </Modal>
  )
}
