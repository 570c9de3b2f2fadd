import type { Notation } from '../../lts'

export function plain(notation: Notation): string {
  return notation.map(({ text, bar }) => (bar ? `'${text}` : text)).join('')
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1)
}

/** The class that gives a component its colour, the same in every panel. */
export function hueOf(id: number): string {
  return `hue-${id % 8}`
}
