import { X, type LucideIcon } from 'lucide-react'
import { useSyncExternalStore, type ReactNode } from 'react'
import { IconButton, MenuItem } from '../common/controls'
import { COMMANDS, type Command } from '../state/commands'
import { page } from '../state/page'

function watch(changed: () => void): () => void {
  const stops = [page.document, page.session, page.layout].map(({ store }) =>
    store.subscribe(changed),
  )
  return () => stops.forEach((stop) => stop())
}

export function useCommand(command: Command): { can: boolean; on?: boolean; run: () => void } {
  return {
    can: useSyncExternalStore(watch, () => command.can?.(page) ?? true),
    on: useSyncExternalStore(watch, () => command.on?.(page)),
    run: () => void command.run(page),
  }
}

interface Props {
  command: Command
  icon?: LucideIcon
  className?: string
  children?: ReactNode
}

/** With an icon, the title is only its label. */
export function CommandButton({ command, icon, className, children }: Props): ReactNode {
  const { can, run } = useCommand(command)
  if (icon)
    return <IconButton {...{ icon, className }} label={command.title} idle={!can} onClick={run} />
  return (
    <button type="button" className={className} disabled={!can} onClick={run}>
      {children}
      {command.title}
    </button>
  )
}

export function StopPresenting(): ReactNode {
  const command = { ...COMMANDS.present, title: 'Stop presenting' }
  return <CommandButton command={command} icon={X} className="quiet" />
}

function CommandItem({ command }: Props): ReactNode {
  const { can, run } = useCommand(command)
  return (
    <MenuItem disabled={!can} onSelect={run}>
      {command.title}
    </MenuItem>
  )
}

export function CommandItems({ of }: { of: readonly Command[] }): ReactNode {
  return of.map((command) => <CommandItem key={command.title} command={command} />)
}
