import { CircleHelp, Menu as MenuIcon, Moon, Presentation, Sun } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { SYNTAXES } from '../../syntax'
import { IconButton, Menu, MenuDivider, MenuItem } from '../common/controls'
import { download } from '../common/download'
import { useFields, useIsNarrow } from '../common/hooks'
import { LazyExport } from '../export/LazyExport'
import { openText } from '../state/documents'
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
      {!narrow && (
        <button
          type="button"
          className="quiet"
          disabled={unusable}
          onClick={() => setDialog('export')}
        >
          Export
        </button>
      )}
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
          <MenuItem disabled={unusable} onSelect={() => setDialog('export')}>
            Export…
          </MenuItem>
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
      {dialog === 'export' && <LazyExport onClose={close} />}
      {dialog === 'help' && <Help onClose={close} />}
      {translation && <Translation translation={translation} onClose={close} />}
    </header>
  )
}
