import { diagramOf, graphSvg, loadFont, mermaid, tikzDocument, tikzSnippet } from '../formats'
import { figureOf, layOut, loadDot, settled, sketchOf, stress } from '../layout'
import { finish } from '../lts'
import type { Session } from './session'

const WRITERS = { svg: graphSvg, tikz: tikzSnippet, 'tikz-standalone': tikzDocument, mermaid }
export type PictureFormat = keyof typeof WRITERS

export interface Picture {
  readonly text: string
  /** What the picture says of itself if it is not the whole graph. */
  readonly caveat?: string
}

/** The explored graph as the app draws it whole. `terms` puts whole terms in the states. */
export async function draw(
  session: Session,
  format: PictureFormat,
  { terms = false } = {},
): Promise<Picture> {
  finish(session.findDivergence())
  const [scene, explored] = [session.scene({ mode: 'whole', terms }), session.stats()]
  const font = await loadFont()
  const figure = figureOf(scene, font.widthOf)
  const sketch = sketchOf(figure)
  // Graphviz gives up on a few graphs.
  const drawing = await layOut(sketch, loadDot).catch(() => stress(sketch))
  const diagram = diagramOf(settled(figure, drawing), explored)
  return { text: WRITERS[format](diagram, font), caveat: diagram.caveat.join(' ') || undefined }
}
