import type { Report, Span } from '../../syntax'

/** Another tool's way of writing models. */
export interface Dialect {
  /** As `--lang` takes it. A file with this extension is read in this dialect. */
  readonly name: string
  readonly title: string
  /** Which of our languages it becomes. */
  readonly language: string
  /**
   * Judges a text at a glance. One that is `surely` of this dialect has its errors reported as
   * such. One that `perhaps` is, is so only if it converts, since it may be ours with a slip in it.
   */
  resembles(text: string): 'surely' | 'perhaps' | undefined
  /** Our text. Notices go to the report as warnings, and refusals as errors, or are thrown. */
  convert(text: string, report: Report): string
}

/** Ends the reading of a text, or of one of its commands. */
export class Unreadable extends Error {
  constructor(
    readonly at: Span,
    message: string,
    /** `unsupported` is right in the other tool, but has no counterpart here. */
    readonly code: 'syntax' | 'unsupported' | 'limit' = 'syntax',
  ) {
    super(message)
  }
}

export function unsupported(at: Span, what: string, advice = ''): Unreadable {
  return new Unreadable(at, `${what} cannot be imported. ${advice}`.trim(), 'unsupported')
}

/** The result of `read`, or why there is none. A limit still ends the whole import. */
export function tryReading<T>(read: () => T): T | Unreadable {
  try {
    return read()
  } catch (error) {
    if (error instanceof Unreadable && error.code !== 'limit') return error
    throw error
  }
}

export function asComment(text: string): string {
  return text.replace(/^.*/gm, (line) => `// ${line}`.trimEnd())
}
