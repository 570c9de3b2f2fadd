import type { Port } from '../../worker/client'
import type { Shelf } from './persistence/workspace'

/** All that the controller needs of a browser, so that tests can run it without one. */
export interface Browser {
  spawn(this: void): Port
  /** Merely asking for it throws where it is blocked. */
  storage(this: void): Shelf
  /** Asks that the storage never be cleared unasked, and resolves with whether that is granted. */
  persist(): Promise<boolean>
  readonly history: Pick<History, 'state' | 'back' | 'pushState' | 'replaceState'>
  readonly location: Pick<Location, 'href' | 'hash' | 'pathname' | 'search' | 'reload'>
  /** Whether the window has room for only one panel at a time. */
  isNarrow(): boolean
  fillScreen(on: boolean): void
  pickFiles(): Promise<readonly File[]>
  download(name: string, contents: readonly string[]): void
  toggleTheme(): void
}
