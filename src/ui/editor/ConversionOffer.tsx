import { useEffect, useState, type ReactNode } from 'react'
import type { Imported } from '../../formats'
import { SYNTAXES } from '../../syntax'
import { useFields } from '../common/hooks'
import { Prose } from '../common/text'
import { ask } from '../state/engine'
import { openImported, placed } from '../state/files'
import { edit, reopen } from '../state/opening'
import { get, set } from '../state/store'

interface Offer {
  /** The text that it is about. */
  readonly text: string
  readonly imported: Imported
}

/** Whether the text would read differently as a file: in a dialect, a language, or just tidied. */
async function offerFor(text: string, hasErrors: boolean): Promise<Offer | undefined> {
  const { language } = get()
  const imported = await ask('import', { text, name: hasErrors ? '' : `model.${language}` })
  if (!imported) return undefined
  const differs = imported.language !== language || imported.text !== text
  const parses = (ours: string, as: string): boolean => SYNTAXES[as]!.reach(ours) === Infinity
  const helps =
    hasErrors &&
    differs &&
    parses(imported.text ?? '', imported.language) &&
    !parses(text, language)
  return imported.dialect || (helps && imported.text) ? { text, imported } : undefined
}

async function accept(imported: Imported): Promise<void> {
  const { language, name } = get()
  if (imported.language !== language) await openImported(imported, name)
  else {
    edit(imported.text!)
    await reopen()
  }
  set({ notice: imported.notices.map(placed).join('\n') || undefined })
}

/** Offers to convert what was pasted from another tool. It never changes the text unasked. */
export function ConversionOffer(): ReactNode {
  const { text, readText, diagnostics, language } = useFields(
    'text',
    'readText',
    'diagnostics',
    'language',
  )
  const hasErrors = diagnostics.some(({ severity }) => severity === 'error')
  const [offer, setOffer] = useState<Offer>()
  useEffect(() => {
    if (readText) void offerFor(readText, hasErrors).then(setOffer)
  }, [readText, hasErrors])
  if (offer?.text !== text) return null

  const { imported } = offer
  const { dialect, refusals } = imported
  const other = dialect ?? (imported.language !== language && SYNTAXES[imported.language]!.title)
  return (
    <div className="conversion" role="region" aria-label="Conversion" aria-live="polite">
      <p>
        {other ? `This reads as ${other}.` : 'This has typographic characters in it.'}{' '}
        <Prose>{refusals.map(placed).join(' ')}</Prose>
      </p>
      {refusals.length === 0 && (
        <button type="button" className="small" onClick={() => void accept(imported)}>
          Convert
        </button>
      )}
    </div>
  )
}
