import { Popover } from 'radix-ui'
import { useState, type ReactNode } from 'react'
import { copy } from '../common/download'
import { shareLink } from '../state/documents'

export function Share(): ReactNode {
  const [shared, setShared] = useState<{ link: string; copied: boolean }>()
  const share = async (): Promise<void> => {
    const link = shareLink()
    setShared({ link, copied: await copy(link) })
  }
  return (
    <Popover.Root
      open={shared !== undefined}
      onOpenChange={(open) => (open ? void share() : setShared(undefined))}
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
          <strong>{shared?.copied ? 'Link copied' : 'Copy this link'}</strong>
          <input
            readOnly
            aria-label="Link"
            value={shared?.link ?? ''}
            onFocus={({ target }) => target.select()}
          />
          <small>
            It opens this model at this very step. The model is inside the link, and no server sees
            it.
          </small>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  )
}
