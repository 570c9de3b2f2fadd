import type { ReactNode } from 'react'
import { lazily } from '../common/lazily'
import { useDocument } from '../state/page'

const ModelDrawing = lazily(() => import('./ModelDrawing'))

/** The drawing board, while it stands in the graph's place. */
export function useDrawing(): ReactNode {
  const { drawing, lang, id } = useDocument('drawing', 'lang', 'id')
  return drawing && lang === 'ccs' ? <ModelDrawing key={id} /> : undefined
}
