import {
  decodeText,
  readWorkspace,
  writeWorkspace,
  type Imported,
  type Notice,
} from '../../formats'
import { download, stemOf } from '../common/download'
import { counted } from '../common/words'
import { openText } from './documents'
import { ask } from './engine'
import { keep, reportTrouble, workspace } from './keeping'
import { set } from './store'

const MAX_FILE_BYTES = 8_000_000

/** Each file joins the workspace, and the last model among them stays on screen. */
async function openFiles(files: readonly File[]): Promise<void> {
  const notices: string[] = []
  for (const file of files) notices.push(...(await openFile(file)))
  if (notices.length > 0) set({ notice: notices.join('\n') })
}

async function openFile(file: File): Promise<string[]> {
  if (file.size > MAX_FILE_BYTES)
    return [`\`${file.name}\` is larger than 8 MB, which is too large to open.`]
  const bytes = await file.arrayBuffer().catch(() => undefined)
  if (!bytes) return [`\`${file.name}\` cannot be read.`]
  const text = decodeText(new Uint8Array(bytes))
  const packed = readWorkspace(text)
  if (typeof packed === 'string') return [packed]
  if (packed) {
    const added = workspace.merge(packed.models)
    const known = packed.models.length - added
    reportTrouble()
    return [
      `Added ${counted(added, 'model')} to your workspace.`,
      ...(known > 0 ? [`${counted(known, 'was', 'were')} there already.`] : []),
      ...(packed.damaged > 0
        ? [`${counted(packed.damaged, 'is', 'are')} damaged and left out.`]
        : []),
    ]
  }
  return openModel(text, file.name)
}

export const placed = ({ line, column, message }: Notice): string =>
  `Line ${line}, column ${column}: ${message}`

/** Opens a text in any syntax that we know, and says what became of it. */
export async function openModel(source: string, name: string): Promise<string[]> {
  const imported = await ask('import', { text: source, name })
  if (!imported) return [`\`${name}\` was not opened. Try again.`]
  const { text, dialect, notices, refusals } = imported
  if (text === undefined) return [`\`${name}\` cannot be opened.`, ...refusals.map(placed)]
  await openImported(imported, name)
  return [
    ...(dialect ? [`\`${name}\` was converted from ${dialect}.`] : []),
    ...notices.map(placed),
  ]
}

export async function openImported({ text = '', language }: Imported, name: string): Promise<void> {
  await openText(text, language, `${stemOf(name)}.${language}`, { edited: true })
  keep()
}

export function exportWorkspace(): void {
  keep()
  download('tauscope-workspace.json', [writeWorkspace(workspace.list())])
}

export function pickFiles(): Promise<void> {
  const picker = Object.assign(document.createElement('input'), { type: 'file', multiple: true })
  picker.click()
  return new Promise((resolve) => {
    picker.onchange = () => resolve(openFiles([...picker.files!]))
    picker.oncancel = () => resolve()
  })
}

/** Takes files dropped anywhere, before the editor can insert them into the open model. */
export function acceptDrops(): void {
  const carriesFiles = (event: DragEvent): boolean => !!event.dataTransfer?.types.includes('Files')
  addEventListener('dragover', (event) => carriesFiles(event) && event.preventDefault(), true)
  addEventListener(
    'drop',
    (event) => {
      if (!carriesFiles(event)) return
      event.preventDefault()
      event.stopPropagation()
      void openFiles([...event.dataTransfer!.files])
    },
    true,
  )
}
