import {
  diagramOf,
  graphSvg,
  loadFont,
  mermaid,
  placedDot,
  proofDocument,
  proofSnippet,
  svgOf,
  tikzDocument,
  tikzSnippet,
} from '../../formats'
import type { Diagram, GraphFormat } from '../../formats'
import type { Derivation } from '../../lts'
import { counted } from '../common/words'
import { Placement } from '../graph/placement'
import { emphasisOfRun } from '../graph/run-emphasis'
import { engine } from '../state/engine'
import { pause } from '../state/exploring'
import { get } from '../state/store'
import { panelSheet } from './panel-sheet'
import { pngOf } from './png'

export interface Product {
  /** In pieces, since a large graph does not fit in one string. */
  readonly contents: readonly string[] | Blob
  /** An SVG to show in place of the contents. */
  readonly picture?: string
  /** Set if this is not the whole graph. */
  readonly caveat?: string
}

export interface Wishes {
  readonly markRun: boolean
  readonly signal: AbortSignal
}

export interface Format {
  readonly title: string
  readonly extension: string
  readonly about: string
  make(wishes: Wishes): Promise<Product>
}

export interface Topic {
  readonly title: string
  /** Added to the file's name. */
  readonly suffix: string
  readonly needsStep?: boolean
  readonly canMarkRun?: boolean
  readonly formats: readonly Format[]
}

type Make = Format['make']

const text = (contents: string): Product => ({ contents: [contents] })
const svg = (picture: string): Product => ({ contents: [picture], picture })
const png = async (picture: string): Promise<Product> => ({
  contents: await pngOf(picture),
  picture,
})

function drawn(write: (diagram: Diagram) => Product | Promise<Product>): Make {
  return async ({ markRun }) => {
    const { scene, stats, walk, pins } = get()
    const placement = scene && (await Placement.asShown(scene))
    if (!placement) throw new Error('The graph could not be laid out.')
    const diagram = diagramOf(
      { ...placement, positionOf: (key) => placement.positionOf(key, pins) },
      stats ?? { states: 0, complete: false },
      markRun && walk ? emphasisOfRun(walk, scene) : {},
    )
    return { ...(await write(diagram)), caveat: diagram.caveat.join(' ') || undefined }
  }
}

function explored(format: GraphFormat): Make {
  return async ({ signal }) => {
    // A graph that grew while it was written would contradict its own header.
    if (get().exploring) await pause()
    const contents = await engine.call('export', format, { signal })
    if (!contents) throw new Error('The model changed while the file was written.')
    const { complete, states = 0 } = get().stats ?? {}
    return {
      contents,
      caveat: complete
        ? undefined
        : `Partial graph: exploring stopped at ${counted(states, 'state')}.`,
    }
  }
}

function proved(write: (derivation: Derivation) => string): Make {
  return async () => {
    const derivation = get().walk?.derivation
    if (!derivation) throw new Error('The last step has no derivation.')
    return text(write(derivation))
  }
}

async function traceText(): Promise<Product> {
  const { trace, cursor } = get().walk!
  return text(
    trace
      .slice(0, cursor)
      .map(({ name }) => `${name}\n`)
      .join(''),
  )
}

function pictureFormats(make: (finish: typeof svg | typeof png) => Make): Format[] {
  return [
    {
      title: 'SVG',
      extension: 'svg',
      about: 'Scales to any size, and carries its font.',
      make: make(svg),
    },
    {
      title: 'PNG',
      extension: 'png',
      about: 'Copy it, and paste it into a slide.',
      make: make(png),
    },
  ]
}

const traced = (name: 'messages' | 'network', title: string): Format[] =>
  pictureFormats(
    (finish) => async () => finish(svgOf(await panelSheet(name, title), await loadFont())),
  )

export const TOPICS: readonly Topic[] = [
  {
    title: 'Graph as drawn',
    suffix: '',
    canMarkRun: true,
    formats: [
      ...pictureFormats((finish) =>
        drawn(async (diagram) => finish(graphSvg(diagram, await loadFont()))),
      ),
      {
        title: 'TikZ',
        extension: 'tex',
        about: 'For a paper or a Beamer frame. Its first lines name the packages.',
        make: drawn((diagram) => text(tikzSnippet(diagram))),
      },
      {
        title: 'TikZ standalone',
        extension: 'tex',
        about: 'A whole document for pdflatex.',
        make: drawn((diagram) => text(tikzDocument(diagram))),
      },
      {
        title: 'DOT',
        extension: 'dot',
        about: 'For Graphviz, with the positions that you see.',
        make: drawn((diagram) => text(placedDot(diagram))),
      },
      {
        title: 'Mermaid',
        extension: 'mmd',
        about: 'For Markdown pages. Mermaid chooses its own positions.',
        make: drawn((diagram) => text(mermaid(diagram))),
      },
    ],
  },
  {
    title: 'All explored states',
    suffix: '',
    formats: [
      { title: 'Aldebaran', extension: 'aut', about: 'For CADP and mCRL2.', make: explored('aut') },
      {
        title: 'JSON',
        extension: 'json',
        about: 'With the term of every state.',
        make: explored('json'),
      },
      {
        title: 'DOT',
        extension: 'dot',
        about: 'For Graphviz, without positions.',
        make: explored('dot'),
      },
    ],
  },
  {
    title: 'Message chart',
    suffix: '-messages',
    needsStep: true,
    formats: traced('messages', 'Message sequence chart'),
  },
  { title: 'Network', suffix: '-network', formats: traced('network', 'Network of components') },
  {
    title: 'Derivation',
    suffix: '-derivation',
    needsStep: true,
    formats: [
      {
        title: 'LaTeX',
        extension: 'tex',
        about: 'The proof of the last step, for the package bussproofs.',
        make: proved(proofSnippet),
      },
      {
        title: 'LaTeX standalone',
        extension: 'tex',
        about: 'A whole document for pdflatex, with a page for each tree.',
        make: proved(proofDocument),
      },
    ],
  },
  {
    title: 'Trace',
    suffix: '-trace',
    needsStep: true,
    formats: [
      {
        title: 'Text',
        extension: 'txt',
        about: 'The steps to the current state, one on each line.',
        make: traceText,
      },
    ],
  },
]
