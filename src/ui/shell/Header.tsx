import { CircleHelp, Menu as MenuIcon, Moon, Presentation, Sun, TriangleAlert } from 'lucide-react'
import type { ComponentType, ReactNode } from 'react'
import { IconButton, Menu, MenuDivider, Modal } from '../common/controls'
import { useIsNarrow } from '../common/hooks'
import { lazily, UNAVAILABLE } from '../common/lazily'
import { COMMANDS, NEW_MODELS } from '../state/commands'
import { page, useDocument, useLayout, useLibrary, useSession } from '../state/page'
import { useTheme } from '../state/theme'
import { CommandList } from './CommandList'
import { CommandButton, CommandItems } from './commands'
import { Help } from './Help'
import { Models } from './Models'
import { Share } from './Share'
import { Translation } from './Translation'

const close = (): void => page.layout.showDialog()

const Unavailable = ({ onClose }: { onClose: () => void }): ReactNode => (
  <Modal title="Not loaded" onClose={onClose}>
    <p>{UNAVAILABLE}</p>
  </Modal>
)

const DIALOGS: Partial<Record<string, ComponentType<{ onClose: () => void }>>> = {
  commands: CommandList,
  gallery: lazily(() => import('./Gallery'), Unavailable),
  models: Models,
  export: lazily(() => import('../export/Export'), Unavailable),
  exercise: lazily(() => import('../exercises/ExerciseForm'), Unavailable),
  help: Help,
}

export function Dialogs(): ReactNode {
  const { dialog } = useLayout('dialog')
  const { outline } = useSession('outline')
  const Dialog = typeof dialog === 'string' && DIALOGS[dialog]
  if (Dialog) return <Dialog onClose={close} />
  const translation = outline?.translations.find(
    ({ name }) => name === (dialog as { translation?: string })?.translation,
  )
  return translation && <Translation translation={translation} onClose={close} />
}

function Storage(): ReactNode {
  const { unkept, evictable } = useLibrary('unkept', 'evictable')
  const { own } = useDocument('own')
  const narrow = useIsNarrow()
  if (!unkept && !(evictable && own)) return null
  const command = { ...COMMANDS.models, title: unkept ? 'Not saved' : 'The browser may clear this' }
  const className = `${narrow ? 'quiet' : 'link'} ${unkept ? 'bad' : ''}`
  return <CommandButton {...{ command, className }} icon={narrow ? TriangleAlert : undefined} />
}

export function Header(): ReactNode {
  const { name } = useDocument('name')
  const [dark, narrow] = [useTheme() === 'dark', useIsNarrow()]
  const { gallery, open, models, save, commands, present, help } = COMMANDS
  const theme = { ...COMMANDS.theme, title: dark ? 'Light theme' : 'Dark theme' }
  const file = (
    <>
      <CommandItems of={[...NEW_MODELS, COMMANDS.newDrawing]} />
      <MenuDivider />
      <CommandItems of={[open, models, save]} />
    </>
  )
  return (
    <header className="header">
      <h1 aria-label="Tauscope">
        <span>τ</span>auscope
      </h1>
      <CommandButton command={gallery} className="quiet" />
      {!narrow && (
        <>
          <Menu label="File">{file}</Menu>
          <CommandButton command={COMMANDS.export} className="quiet" />
          <CommandButton command={commands} className="quiet" />
        </>
      )}
      <span className="document-name ellipsis">
        {!narrow && <span className="file-name">{name}</span>} <Storage />
      </span>
      {narrow ? (
        <Menu trigger={<IconButton icon={MenuIcon} label="Menu" className="quiet" />}>
          {file}
          <MenuDivider />
          <CommandItems of={[COMMANDS.export, present, theme, help, commands]} />
        </Menu>
      ) : (
        <>
          <CommandButton command={theme} icon={dark ? Sun : Moon} className="quiet" />
          <CommandButton command={help} icon={CircleHelp} className="quiet" />
          <CommandButton command={present}>
            <Presentation size={15} aria-hidden />
          </CommandButton>
        </>
      )}
      <Share />
      <Dialogs />
    </header>
  )
}
