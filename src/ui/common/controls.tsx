import { ChevronDown, X, type LucideIcon } from 'lucide-react'
import { Dialog, DropdownMenu, Popover } from 'radix-ui'
import { useState, type ComponentProps, type ReactNode } from 'react'
import { leavePlacedFocus } from './focus'

interface IconButtonProps extends ComponentProps<'button'> {
  icon: LucideIcon
  label: string
  /** Unlike `disabled`, this keeps the keyboard's focus where it is. */
  idle?: boolean
}

export function IconButton({
  icon: Icon,
  label,
  idle,
  onClick,
  className = '',
  ...rest
}: IconButtonProps): ReactNode {
  return (
    <button
      type="button"
      className={`icon ${className}`}
      aria-label={label}
      title={label}
      aria-disabled={idle}
      onClick={idle ? undefined : onClick}
      {...rest}
    >
      <Icon size={16} aria-hidden />
    </button>
  )
}

export function Menu({
  label,
  trigger,
  children,
}: {
  label?: string
  trigger?: ReactNode
  children: ReactNode
}): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        {trigger ?? (
          <button type="button" className="quiet">
            {label}
            <ChevronDown size={14} aria-hidden />
          </button>
        )}
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="floating menu"
          onCloseAutoFocus={leavePlacedFocus}
          align="start"
          sideOffset={6}
          collisionPadding={8}
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  )
}

export function MenuItem(props: DropdownMenu.DropdownMenuItemProps): ReactNode {
  return <DropdownMenu.Item className="menu-item" {...props} />
}

export function MenuDivider(): ReactNode {
  return <DropdownMenu.Separator className="menu-divider" />
}

export function FlyoutPanel({ className = '', ...rest }: Popover.PopoverContentProps): ReactNode {
  return (
    <Popover.Portal>
      <Popover.Content
        className={`floating flyout ${className}`}
        onCloseAutoFocus={leavePlacedFocus}
        sideOffset={6}
        collisionPadding={8}
        {...rest}
      />
    </Popover.Portal>
  )
}

/** A small panel that opens from an icon. With `state`, its owner says whether it is open. */
export function Flyout({
  icon,
  label,
  quiet,
  state,
  children,
}: {
  icon: LucideIcon
  label: string
  quiet?: boolean
  state?: readonly [open: boolean, setOpen: (open: boolean) => void]
  children: (close: () => void) => ReactNode
}): ReactNode {
  const own = useState(false)
  const [open, setOpen] = state ?? own
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Trigger asChild>
        <IconButton icon={icon} label={label} className={quiet ? 'quiet' : ''} />
      </Popover.Trigger>
      <FlyoutPanel aria-label={label}>{children(() => setOpen(false))}</FlyoutPanel>
    </Popover.Root>
  )
}

export function Modal({
  title,
  wide,
  onClose,
  children,
}: {
  title: string
  wide?: boolean
  onClose: () => void
  children: ReactNode
}): ReactNode {
  // These dialogs open from menus and keys as well as buttons, so Radix has no trigger to return to.
  const [opener] = useState(() => document.activeElement as HTMLElement | null)
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="backdrop" />
        <Dialog.Content
          className={`floating modal ${wide ? 'wide' : ''}`}
          aria-describedby={undefined}
          // What a command opened keeps the focus.
          onCloseAutoFocus={() => document.activeElement === document.body && opener?.focus()}
        >
          <div className="modal-head">
            <Dialog.Title>{title}</Dialog.Title>
            <Dialog.Close asChild>
              <IconButton icon={X} label="Close" className="quiet" />
            </Dialog.Close>
          </div>
          <div className="modal-body">{children}</div>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  )
}

interface FieldProps extends Omit<ComponentProps<'input'>, 'value'> {
  value: string
  onCommit: (value: string) => void
}

/** An input that takes effect on Enter, on leaving it, or at once from a number's arrows. */
export function Field({ value, onCommit, ...rest }: FieldProps): ReactNode {
  const [typed, setTyped] = useState<string>()
  const commit = (text = typed): void => {
    setTyped(undefined)
    if (text !== undefined && text !== value) onCommit(text.trim())
  }
  return (
    <input
      autoCapitalize="off"
      spellCheck={false}
      value={typed ?? value}
      onChange={({ target, nativeEvent }) =>
        (nativeEvent as InputEvent).inputType ? setTyped(target.value) : commit(target.value)
      }
      onBlur={() => commit()}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
      {...rest}
    />
  )
}

/** An input for text of the model's language, which no browser should try to correct. */
export function CodeInput({ className = '', ...rest }: ComponentProps<'input'>): ReactNode {
  return <input className={`code ${className}`} autoCapitalize="off" spellCheck={false} {...rest} />
}

interface TickProps {
  checked: boolean
  onChange: (checked: boolean) => void
  children: ReactNode
}

export function Tick({ checked, onChange, children }: TickProps): ReactNode {
  return (
    <label className="tick">
      <input
        type="checkbox"
        checked={checked}
        onChange={({ target }) => onChange(target.checked)}
      />
      <span>{children}</span>
    </label>
  )
}

interface ChoiceProps<Option> {
  label: string
  options: readonly Option[]
  chosen: Option | undefined
  titleOf?: (option: Option) => string
  onChoose: (option: Option) => void
}

/** A menu under its label, in a form. */
export function Select<Option extends string>(props: ChoiceProps<Option>): ReactNode {
  const { label, options, chosen, titleOf = String, onChoose } = props
  return (
    <label>
      {label}
      <select value={chosen} onChange={({ target }) => onChoose(target.value as Option)}>
        {options.map((option) => (
          <option key={option} value={option}>
            {titleOf(option)}
          </option>
        ))}
      </select>
    </label>
  )
}

/** A row of buttons of which one is pressed. */
export function Segments<Option>({
  label,
  options,
  chosen,
  titleOf = String,
  small,
  onChoose,
}: ChoiceProps<Option> & { small?: boolean }): ReactNode {
  return (
    <div className="segments" role="group" aria-label={label}>
      {options.map((option) => (
        <button
          type="button"
          key={titleOf(option)}
          className={small ? 'small' : undefined}
          aria-pressed={option === chosen}
          onClick={() => onChoose(option)}
        >
          {titleOf(option)}
        </button>
      ))}
    </div>
  )
}
