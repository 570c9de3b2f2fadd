import type { ReactNode } from 'react'
import { SYNTAXES } from '../../syntax'
import { Modal } from '../common/controls'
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
  const { title, forms } = SYNTAXES[useFields('language').language]!
  return (
    <Modal title="Syntax and keys" wide onClose={onClose}>
      <div className="help">
        <Table title={title} rows={forms} />
        <div>
          <Table title="Checks" rows={CHECKS} />
          <Table title="Keys" rows={KEYS} />
        </div>
      </div>
    </Modal>
  )
}
