import { Delete } from 'lucide-react'
import { useLayoutEffect, useRef, type ReactNode } from 'react'
import { CodeInput } from '../common/controls'
import { Boards, emphasisOf } from './Boards'
import type { WorkProps } from './page'

const MAX_ACTIONS = 8
const WORDS = ['tt', 'ff', ' and ', ' or ', 'not ', '(', ')']
/** What the key that deletes takes at once, if the text does not end in a key's modality. */
const LAST_TOKEN = /(<<[^<>]*>>|<[^<>]*>|\[\[[^[\]]*\]\]|\[[^[\]]*\]|\s*\w+|.)\s*$/

export function DistinguishWork({
  question,
  answer: { formula },
  feedback,
  onAnswer,
}: WorkProps<'distinguish'>): ReactNode {
  const field = useRef<HTMLInputElement>(null)
  const caret = useRef<number>(undefined)
  useLayoutEffect(() => {
    if (caret.current !== undefined) field.current!.setSelectionRange(caret.current, caret.current)
    caret.current = undefined
  })
  const { actions = [], weak, boards } = question
  const modalities = ['<>', '[]'].flatMap(([open, close]) =>
    actions
      .slice(0, MAX_ACTIONS)
      .map(({ text }) => open!.repeat(weak ? 2 : 1) + text + close!.repeat(weak ? 2 : 1)),
  )
  const deleted = (before: string): string => {
    const key = modalities.find((text) => before.endsWith(text))
    return key ? before.slice(0, -key.length) : before.replace(LAST_TOKEN, '')
  }
  /** The keys write at the caret without taking the focus, so a phone's own keyboard stays away. */
  const type = (change: (before: string) => string): void => {
    const typing = document.activeElement === field.current
    const [from, to] = typing
      ? [field.current!.selectionStart!, field.current!.selectionEnd!]
      : [formula.length, formula.length]
    const before = change(formula.slice(0, from))
    caret.current = before.length
    onAnswer!({ kind: 'distinguish', formula: before + formula.slice(to) })
  }
  return (
    <>
      <Boards
        of={boards}
        each={(side, scene) => ({ emphasis: emphasisOf(feedback, side, scene) })}
      />
      <form
        className="tray"
        onSubmit={(event) => (
          event.preventDefault(),
          onAnswer?.({ kind: 'distinguish', formula }, true)
        )}
      >
        <div className="formula-line">
          <CodeInput
            ref={field}
            className="formula-field"
            aria-label="Your formula"
            placeholder="Your formula"
            autoCorrect="off"
            autoComplete="off"
            readOnly={!onAnswer}
            value={formula}
            onChange={({ target }) => onAnswer!({ kind: 'distinguish', formula: target.value })}
          />
          {onAnswer && (
            <button
              type="button"
              className="chip"
              aria-label="Delete"
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => type(deleted)}
            >
              <Delete size={17} aria-hidden />
            </button>
          )}
        </div>
        {onAnswer && (
          <div
            className="chips keys"
            role="group"
            aria-label="Parts of a formula"
            onMouseDown={(event) => event.preventDefault()}
          >
            {[...modalities, ...WORDS].map((text) => (
              <button
                type="button"
                key={text}
                className="chip"
                onClick={() => type((before) => before + text)}
              >
                {text.trim()}
              </button>
            ))}
          </div>
        )}
      </form>
    </>
  )
}
