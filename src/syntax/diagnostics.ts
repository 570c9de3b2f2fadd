/** Offsets into the text. */
export interface Span {
  readonly from: number
  readonly to: number
}

/** An edit that the editor can offer. */
export interface Fix extends Span {
  readonly label: string
  readonly insert: string
}

/** In a message, `backquotes` mark the model's own text. */
export interface Diagnostic extends Span {
  readonly severity: 'error' | 'warning'
  readonly code: string
  readonly message: string
  readonly fixes?: readonly Fix[]
}

/** Collects what a pass over the text has to say. */
export class Report {
  readonly diagnostics: Diagnostic[] = []
  errors = 0

  error(code: string, at: Span, message: string, ...fixes: Fix[]): void {
    this.errors++
    this.diagnostics.push({ severity: 'error', code, message, from: at.from, to: at.to, fixes })
  }

  warn(code: string, at: Span, message: string, ...fixes: Fix[]): void {
    this.diagnostics.push({ severity: 'warning', code, message, from: at.from, to: at.to, fixes })
  }
}

export function replacing(at: Span, insert: string, label = `Write ${insert}`): Fix {
  return { label, from: at.from, to: at.to, insert }
}

export function inserting(offset: number, insert: string, label = `Insert ${insert}`): Fix {
  return { label, from: offset, to: offset, insert }
}

/** Where an offset lies, counting lines and columns from 1. */
export function locate(
  text: string,
  offset: number,
): { line: number; column: number; text: string } {
  const before = text.slice(0, offset).split(/\r\n|\r|\n/)
  const head = before.at(-1)!.replace(/^\ufeff/, '')
  const tail = /^[^\r\n]*/.exec(text.slice(offset))![0]
  return { line: before.length, column: head.length + 1, text: head + tail }
}
