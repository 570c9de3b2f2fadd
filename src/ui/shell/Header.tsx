import { CircleHelp, Menu as MenuIcon, Moon, Presentation, Sun } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { GraphFormat } from '../../formats'
import { SYNTAXES } from '../../syntax'
import { IconButton, Menu, MenuDivider, MenuItem } from '../common/controls'
import { download, stemOf } from '../common/download'
import { useFields, useIsNarrow } from '../common/hooks'
import { openText } from '../state/documents'
import { ask } from '../state/engine'
import { pause } from '../state/exploring'
import { pickFiles } from '../state/files'
import { saveTraceAsGuide } from '../state/guiding'
import { keep } from '../state/keeping'
import { present } from '../state/presenting'
import { get } from '../state/store'
import { toggleTheme, useTheme } from '../state/theme'
import { Gallery } from './Gallery'
import { Help } from './Help'
import { Models } from './Models'
import { Share } from './Share'
import { Translation } from './Translation'

const FORMATS: Record<GraphFormat, string> = { dot: 'Graphviz', aut: 'Aldebaran', json: 'JSON' }

async function exportGraph(format: GraphFormat): Promise<void> {
  // A graph that grew while it was written would contradict its own header.
  if (get().exploring) await pause()
  const pieces = await ask('export', format)
  if (pieces)
    download(`${stemOf(get().name)}${get().stats?.complete ? '' : '-partial'}.${format}`, pieces)
}

export function Header({ children }: { children?: ReactNode }): ReactNode {
  const { name, outline, stale, subject, unkept, walk } = useFields(
    'name',
    'outline',
    'stale',
    'subject',
    'unkept',
    'walk',
  )
  const [dialog, setDialog] = useState<string>()
  const showModels = (): void => (keep(), setDialog('models'))
  const [theme, narrow] = [useTheme(), useIsNarrow()]
  const close = (): void => setDialog(undefined)
  const translation = outline?.translations.find((one) => one.name === dialog)
  const unusable = stale || !subject
  const themeLabel = theme === 'dark' ? 'Light theme' : 'Dark theme'

  const file = (
    <>
      {Object.entries(SYNTAXES).map(([language, { title, starter }]) => (
        <MenuItem
          key={language}
          onSelect={() => void openText(starter, language, `model.${language}`)}
        >
          New {title} model
        </MenuItem>
      ))}
      <MenuDivider />
      <MenuItem onSelect={() => void pickFiles()}>Open a file…</MenuItem>
      <MenuItem onSelect={showModels}>Your models…</MenuItem>
      <MenuItem onSelect={() => download(name, [get().text])}>Save</MenuItem>
      <MenuItem
        disabled={unusable || !walk?.path.length || !!subject.minimize}
        onSelect={() => void saveTraceAsGuide()}
      >
        Save trace as walk
      </MenuItem>
    </>
  )
  const translations = outline?.translations.map((one) => (
    <MenuItem key={one.name} disabled={unusable} onSelect={() => setDialog(one.name)}>
      {one.title}…
    </MenuItem>
  ))
  const formats = Object.entries(FORMATS).map(([format, title]) => (
    <MenuItem
      key={format}
      disabled={unusable}
      onSelect={() => void exportGraph(format as GraphFormat)}
    >
      Graph as {title} <span className="muted">.{format}</span>
    </MenuItem>
  ))

  return (
    <header className="header">
      <h1 aria-label="Tauscope">
        <span>τ</span>auscope
      </h1>
      <button type="button" className="quiet" onClick={() => setDialog('gallery')}>
        Examples
      </button>
      {!narrow && <Menu label="File">{file}</Menu>}
      {!narrow && translations && translations.length > 0 && (
        <Menu label="Translate">{translations}</Menu>
      )}
      {!narrow && <Menu label="Export">{formats}</Menu>}
      <span className="file-name">
        {narrow ? '' : name}{' '}
        {unkept && (
          <button type="button" className="link bad" title={unkept} onClick={showModels}>
            Not saved
          </button>
        )}
      </span>
      {children}
      {narrow ? (
        <Menu trigger={<IconButton icon={MenuIcon} label="Menu" className="quiet" />}>
          {file}
          <MenuDivider />
          {translations}
          {formats}
          <MenuDivider />
          <MenuItem onSelect={present}>Present</MenuItem>
          <MenuItem onSelect={toggleTheme}>{themeLabel}</MenuItem>
          <MenuItem onSelect={() => setDialog('help')}>Syntax and keys</MenuItem>
        </Menu>
      ) : (
        <>
          <IconButton
            icon={theme === 'dark' ? Sun : Moon}
            label={themeLabel}
            className="quiet"
            onClick={toggleTheme}
          />
          <IconButton
            icon={CircleHelp}
            label="Syntax and keys"
            className="quiet"
            onClick={() => setDialog('help')}
          />
          <button type="button" onClick={present}>
            <Presentation size={15} aria-hidden />
            Present
          </button>
        </>
      )}
      <Share />
      {dialog === 'gallery' && <Gallery onClose={close} />}
      {dialog === 'models' && <Models onClose={close} />}
      {dialog === 'help' && <Help onClose={close} />}
      {translation && <Translation translation={translation} onClose={close} />}
    </header>
  )
}
