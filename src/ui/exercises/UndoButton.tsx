import { Undo2 } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'

export function UndoButton(props: ComponentProps<'button'>): ReactNode {
  return (
    <button type="button" className="quiet small" {...props}>
      <Undo2 size={15} aria-hidden /> Undo
    </button>
  )
}
