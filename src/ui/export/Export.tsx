import { useEffect, useState, type ReactNode } from 'react'
import { Modal, Segments, Tick } from '../common/controls'
import { copy, download, stemOf } from '../common/download'
import { Prose } from '../common/text'
import { topicsOf, type Format, type Product } from './catalogue'
import { FRAMES, type Frame } from './plate'
import { addressOf } from './png'
import './export.css'
import { page, useDocument, useSession } from '../state/page'
import { offersPanel } from '../state/session/offered'

const PREVIEW_LENGTH = 20_000

interface Outcome {
  readonly product?: Product
  readonly problem?: string
}

/** Makes the file ahead of the click, because browsers let a page copy only right after one. */
function useProduct(format: Format | undefined, markRun: boolean, frame: Frame): Outcome {
  const { scene, walk, exploring } = useSession('scene', 'walk', 'exploring')
  const [made, setMade] = useState<Outcome & { format?: Format; markRun?: boolean; frame?: Frame }>(
    {},
  )
  useEffect(() => {
    const controller = new AbortController()
    const { signal } = controller
    void format
      ?.make({ markRun, frame, signal })
      .then(
        (product) => ({ product }),
        (error: Error) => ({ problem: error.message }),
      )
      .then((outcome) => signal.aborted || setMade({ ...outcome, format, markRun, frame }))
    return () => controller.abort()
  }, [format, markRun, frame, scene, walk, exploring])
  return made.format === format && made.markRun === markRun && made.frame === frame ? made : {}
}

function Preview({
  product: { contents, picture },
  title,
}: {
  product: Product
  title: string
}): ReactNode {
  if (picture !== undefined || contents instanceof Blob)
    return <img src={addressOf(picture!)} alt={`Preview: ${title}`} />
  const [first = ''] = contents
  return (
    <pre tabIndex={0} role="group" aria-label={`Preview: ${title}`}>
      {first.slice(0, PREVIEW_LENGTH)}
      {first.length > PREVIEW_LENGTH && '\n… The file goes on.'}
    </pre>
  )
}

const titleOf = ({ title }: { title: string }): string => title

export default function Export({ onClose }: { onClose: () => void }): ReactNode {
  const [{ name, centre }, { walk }] = [useDocument('name', 'centre'), useSession('walk')]
  const stepped = (walk?.cursor ?? 0) > 0
  const [topics] = useState(() =>
    topicsOf().filter(
      ({ panel }) => !panel || offersPanel(panel, page.document.state, page.session.state),
    ),
  )
  const [topic, setTopic] = useState(
    () =>
      topics.find(({ panel }) => centre?.kind === 'panel' && panel === page.document.state.panel) ??
      topics[0]!,
  )
  const [wanted, setWanted] = useState<string>()
  const [markRun, setMarkRun] = useState(stepped)
  const [frame, setFrame] = useState(FRAMES[0]!)
  const [copied, setCopied] = useState<{ product: Product; done: boolean }>()
  const format = topic.formats.find(({ title }) => title === wanted) ?? topic.formats[0]!
  const idle = topic.needsStep && !stepped
  const { product, problem } = useProduct(idle ? undefined : format, markRun, frame)
  const notice = product?.notice ?? product?.caveat
  const fileName = `${stemOf(name)}${topic.suffix}${product?.caveat ? '-partial' : ''}.${format.extension}`
  const copyProduct = async (own: Product): Promise<void> => {
    const { contents } = own
    setCopied({
      product: own,
      done: await copy(contents instanceof Blob ? contents : contents.join('')),
    })
  }
  return (
    <Modal title="Export" wide onClose={onClose}>
      <div className="export">
        <Segments
          titleOf={titleOf}
          label="What to export"
          options={topics}
          chosen={topic}
          onChoose={setTopic}
        />
        <div className="export-body">
          <div className="export-options">
            <Segments
              titleOf={titleOf}
              label="Format"
              options={topic.formats}
              chosen={format}
              onChoose={({ title }) => setWanted(title)}
            />
            {topic.hasFrame && (
              <Segments
                titleOf={titleOf}
                label="Laid out for"
                options={FRAMES}
                chosen={frame}
                onChoose={setFrame}
              />
            )}
            {topic.canMarkRun && (
              <Tick checked={markRun} onChange={setMarkRun}>
                Mark the run
              </Tick>
            )}
          </div>
          <div
            className={`export-preview ${product?.picture ? 'paper' : ''}`}
            aria-busy={!idle && !product && !problem}
          >
            {product ? (
              <Preview product={product} title={`${topic.title}, ${format.title}`} />
            ) : (
              <p className="empty">
                <Prose>{idle ? 'Take a step first.' : (problem ?? 'Preparing…')}</Prose>
              </p>
            )}
          </div>
          {notice && <p className="banner warn">{notice}</p>}
          <div className="form-end">
            <p className="muted" aria-live="polite">
              {!product || copied?.product !== product
                ? format.about
                : copied.done
                  ? 'Copied.'
                  : 'This browser does not allow copying. Download the file instead.'}
            </p>
            <button type="button" disabled={!product} onClick={() => void copyProduct(product!)}>
              Copy
            </button>
            <button
              type="button"
              className="primary"
              disabled={!product}
              onClick={() => download(fileName, product!.contents)}
            >
              Download
            </button>
          </div>
        </div>
      </div>
    </Modal>
  )
}
