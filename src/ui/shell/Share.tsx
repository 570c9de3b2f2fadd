import { Popover } from 'radix-ui'
import { lazy, Suspense, useState, type ReactNode } from 'react'
import { Segments } from '../common/controls'
import { copy } from '../common/download'
import { shareLink } from '../state/snapshots'
import { get } from '../state/store'

const QrCode = lazy(async () => ({ default: (await import('../teach/QrCode')).QrCode }))

const attribute = (text: string): string =>
  text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`)

interface Way {
  readonly title: string
  readonly meaning: string
  text(): string
}

const LINK: Way = {
  title: 'Link',
  meaning:
    'It opens this model at this very step. The model is inside the link, and no server sees it.',
  text: shareLink,
}
const QR: Way = {
  title: 'QR code',
  meaning: 'A phone opens this model at this very step.',
  text: () => shareLink({ short: true }),
}
const WAYS: readonly Way[] = [
  LINK,
  {
    title: 'Lecture',
    meaning: 'The same link, opening as a presentation.',
    text: () => `${shareLink()}&present`,
  },
  {
    title: 'Embed',
    meaning: 'Paste it into a course page or HTML slides. Readers can step through it there.',
    text: () =>
      `<iframe src="${attribute(`${shareLink()}&embed`).replaceAll('&#38;', '&amp;')}" title="${attribute(get().name)}" width="100%" height="560" style="border: 1px solid #ccc" loading="lazy" allowfullscreen></iframe>`,
  },
  QR,
]

export function Share(): ReactNode {
  const [shared, setShared] = useState<{ way: Way; text: string; copied: boolean }>()
  const share = async (way: Way): Promise<void> => {
    const text = way.text()
    setShared({ way, text, copied: way !== QR && (await copy(text)) })
  }
  const what = shared?.way.title === 'Embed' ? 'Snippet' : 'Link'
  return (
    <Popover.Root
      open={shared !== undefined}
      onOpenChange={(open) => (open ? void share(LINK) : setShared(undefined))}
    >
      <Popover.Trigger className="primary">Share</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="floating flyout form"
          aria-label="Link to this state"
          align="end"
          sideOffset={6}
          collisionPadding={8}
        >
          <Segments
            label="How to share"
            options={WAYS}
            chosen={shared?.way}
            titleOf={({ title }) => title}
            onChoose={(way) => void share(way)}
          />
          {shared?.way === QR ? (
            <Suspense>
              <QrCode link={shared.text} />
            </Suspense>
          ) : (
            <>
              <strong aria-live="polite">
                {shared?.copied ? `${what} copied` : `Copy this ${what.toLowerCase()}`}
              </strong>
              <input
                readOnly
                aria-label={what}
                value={shared?.text ?? ''}
                onFocus={({ target }) => target.select()}
              />
            </>
          )}
          <small>{shared?.way.meaning}</small>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  )
}
