import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import type { Sheet } from '../../formats'
import { fontLoaded } from '../common/lettering'
import { PanelContent } from '../shell/Details'
import { sheetOf } from './tracing'

/** Draws a panel once more, out of sight and in the colours of paper, and traces that. */
export async function panelSheet(name: 'messages' | 'network', title: string): Promise<Sheet> {
  await fontLoaded
  const paper = Object.assign(document.createElement('div'), {
    className: 'paper easel',
    inert: true,
  })
  // Where the network's parties sit depends on the run so far, so one that is on screen is copied.
  const shown = name === 'network' ? document.querySelector('main .network-frame') : null
  document.body.append(paper)
  const root = createRoot(paper)
  try {
    if (shown && shown.clientHeight > 0) {
      Object.assign(paper.style, {
        width: `${shown.clientWidth}px`,
        height: `${shown.clientHeight}px`,
      })
      paper.append(shown.cloneNode(true))
    } else flushSync(() => root.render(<PanelContent name={name} />))
    for (const element of paper.children) element.scrollTo(0, 0)
    for (const lit of paper.querySelectorAll('.pointed')) lit.classList.remove('pointed')
    return sheetOf(paper, title)
  } finally {
    root.unmount()
    paper.remove()
  }
}
