import type { Entry } from '../common/strict'
import { inserting, replacing, type Fix, type Report, type Span } from '../diagnostics'
import { probablyMeant } from '../spelling'
import { parser } from './fsp.grammar'
import { strictParse } from './strict'

const KEYWORD =
  'const|range|set|property|minimal|deterministic|progress|fluent|assert|constraint|prop|menu|animation'
/** A line that starts a statement, unless a comma before it makes it a local process. */
const OPENING = new RegExp(
  `^[ \\t]*((${KEYWORD})\\b(?!\\s*(->|[.[,}]))|(\\|\\|\\s*)?\\w+\\s*(\\(\\s*\\w+\\s*=[^()]*\\)\\s*)?=(?!=))`,
  'gm',
)
const TOKEN = /^([\p{L}\p{N}_]+|-+>|=>|\|\||\|~\||\[\]|\.{2,}|::|\/\*|[^\s])/u

const skipSpace = (code: string, offset: number): number =>
  offset + /^\s*/.exec(code.slice(offset))![0].length

/** The statement in which parsing failed, up to the next line that starts one. */
export function statementAt(code: string, failure: number): Span {
  const at = skipSpace(code, failure)
  const before = code.slice(0, at).trimEnd()
  const starts = parser.parse(before).topNode
  let last = starts.lastChild
  while (last?.type.isError) last = last.prevSibling
  const isWhole = typeof strictParse(before, 'Model') !== 'number'
  const isNew = isWhole && (before.endsWith('.') || code.slice(before.length, at).includes('\n'))
  const from = !last || isNew ? at : last.from
  // A check that breaks off takes nothing of the next line with it.
  OPENING.lastIndex = Math.max(from + 1, code.lastIndexOf('\n', at) + 1)
  let next = OPENING.exec(code)
  while (next && code.slice(0, next.index).trimEnd().endsWith(',')) next = OPENING.exec(code)
  return { from, to: Math.max(from + 1, code.slice(0, next?.index).trimEnd().length) }
}

/** Where parsing failed. `before` is the statement so far, and `after` starts with the token. */
interface Slip {
  readonly before: string
  readonly after: string
  readonly token: string
  readonly at: Span
  /** The offset at which `before` ends. */
  readonly end: number
  /** The brackets that are open, the innermost last. */
  readonly open: string
  readonly composite: boolean
}

type Advice = readonly [message: string, ...fixes: Fix[]]

const CLOSING: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' }
const OPENS = new RegExp(`^(${KEYWORD})\\s`)
const NEXT_DEFINITION = /^(\|\|\s*)?\w+\s*(\([^()]*\)\s*)?=(?!=)/
const NEXT_LOCAL = /^\p{Lu}\w*\s*(\[[^\]]*\]\s*)+=(?!=)/u

/** For a `;` at the end of a definition. If that leads to the next one, the next must be local to it. */
function ending(at: Span, definition: string, rest: string): Advice {
  const next = /^;\s*(\p{Lu}\w*)/u.exec(rest)?.[1]
  return next && new RegExp(`->\\s*${next}\\b`).test(definition)
    ? [`A comma leads on to the local process \`${next}\`.`, replacing(at, ',')]
    : ['A definition ends with a full stop.', replacing(at, '.')]
}

/** Whether the rest of the line closes every bracket that is open. */
function isClosedLater(after: string, open: string): boolean {
  const line = /.*/.exec(after)![0]
  const unmatched = (opening: string): number =>
    (open + line).split(opening).length - line.split(CLOSING[opening]!).length
  return Object.keys(CLOSING).every((opening) => unmatched(opening) <= 0)
}

/** The first that has advice is shown. */
const SLIPS: readonly ((slip: Slip) => Advice | false)[] = [
  ({ token }) => token === '/*' && ['This comment is never closed. End it with `*/`.'],
  ({ before, after }) =>
    !before &&
    /^(import|include|ltl_property)\b/.test(after) && [
      `Tauscope does not read \`${/\w+/.exec(after)![0]}\`. Write the process out in this file.`,
    ],
  ({ before, after }) =>
    /([^\w.]|\.\.)\d+$/.test(before) &&
    /^\.\d/.test(after) && ['Values are integers. Count in a smaller unit instead, such as cents.'],
  ({ before, token, end, composite }) => {
    const [, actions, next] = /(\b\p{Ll}[\w.]*)(\.\p{Lu}\w*)$/u.exec(before) ?? []
    if (!next || !/^(\|\|?|\))$/.test(token)) return false
    const message = 'After an action comes `->`. A dot joins the parts of one action.'
    const dot = { from: end - next.length, to: end - next.length + 1 }
    if (composite) return ['A label stands before a colon, as in `a:P`.', replacing(dot, ':')]
    // Of several dots, any may be meant as part of a name.
    return actions!.includes('.') ? [message] : [message, replacing(dot, ' -> ')]
  },
  ({ token, at, open }) =>
    token === ',' &&
    open.endsWith('[') && [
      'Each index has its own brackets, as in `a[1][2]`.',
      replacing(at, ']['),
    ],
  ({ before, token, open }) =>
    token === '->' &&
    open.endsWith('{') &&
    /\/\s*\{[^{}]*$/.test(before) && ['A relabelling reads `/{new/old}`.'],
  ({ before, after, at }) => {
    const arrow = /^(-{2,}>|=>|→|–>|- >|>)/.exec(after)?.[0]
    const place = { from: at.from, to: at.from + (arrow?.length ?? 0) }
    return !!arrow && /[\w\]}]$/.test(before) && ['The arrow is `->`.', replacing(place, '->')]
  },
  ({ before, token, after, at }) => {
    if (!/^\p{Ll}/u.test(token)) return false
    const words = KEYWORD.split('|')
    const meant = !before && /^\w+\s+\w/.test(after) && probablyMeant(token, words)
    if (meant) return [`Did you mean \`${meant}\`?`, replacing(at, meant)]
    const names = new RegExp(`(^|\\b(${KEYWORD})|^\\|\\||[),]\\s*,)$`).test(before)
    return (
      names && [
        `The names of processes, constants, ranges and sets start with a capital letter.`,
        replacing(at, token.toUpperCase()),
      ]
    )
  },
  ({ before, token, after, at, composite }) => {
    if (composite || !/(=|\bthen|\belse)$/.test(before) || /^(const|range|set|assert)/.test(before))
      return false
    const prefixed = /^(when\b[^>]*|[\p{Ll}[{][^\n=]*?)->/u.test(after)
    const body = /^[^]*?(?=\s*([.,]\s*($|\n)|$))/.exec(after)![0]
    const whole = { from: at.from, to: at.from + body.length }
    if (!prefixed)
      return (
        /^\p{Ll}/u.test(token) && [
          'A process name starts with a capital letter.',
          replacing(at, token.toUpperCase()),
        ]
      )
    return [
      'Actions and choices stand in parentheses, as in `P = (a -> P).`',
      replacing(whole, `(${body})`, 'Add the parentheses'),
    ]
  },
  ({ before, token, composite }) =>
    !composite &&
    /^(\|\||:|::)$/.test(token) &&
    !before.includes('->') && [
      'A definition that composes processes starts with `||`, as in `||BOTH = (P || Q).`',
    ],
  ({ before, after, composite }) =>
    !composite &&
    /=\s*\(+$/.test(before) &&
    /^\p{Lu}\w*\s*(\([^()]*\)\s*)?(\|\||\))|^forall\b/u.test(after) && [
      'A definition that composes processes starts with `||`, as in `||BOTH = (P || Q).`',
    ],
  ({ before, token, at, composite, open }) =>
    composite &&
    token === '|' &&
    (open
      ? [
          'Processes are composed with `||`.',
          before.endsWith('||') ? replacing(at, '', 'Remove a |') : replacing(at, '||'),
        ]
      : ['Composed processes stand in parentheses, as in `(P || Q)`.']),
  ({ token, after, composite, open }) =>
    composite &&
    token === '||' &&
    !open &&
    !NEXT_DEFINITION.test(after) && ['Composed processes stand in parentheses, as in `(P || Q)`.'],
  ({ token, composite }) =>
    composite &&
    token === '->' && [
      'A composite has no actions of its own. Define a process with them, and compose that.',
    ],
  ({ token, at, composite, open, after }) =>
    !composite &&
    open.endsWith('(') &&
    /^(\+|\[\]|\|\||\|~\||,)$/.test(token) &&
    /^\S+\s*(when\b|[\p{Ll}[{])/u.test(after) && [
      'A choice is written with `|`.',
      replacing(at, '|'),
    ],
  ({ before, token }) =>
    /^[|)]$/.test(token) &&
    /->\s*\p{Ll}[\w.]*(\[[^\]]*\])*$/u.test(before) && [
      'After its last action a branch goes on as a process, such as `STOP`. Process names start with a capital letter.',
    ],
  ({ before, token }) =>
    /=[^]*[(|]\s*\p{Lu}\w*(\[[^\]]*\])*$/u.test(before) &&
    /^[|)]$/.test(token) && [
      'Each branch of a choice starts with an action. A process name alone needs no parentheses.',
    ],
  ({ before }) =>
    /->\s*when$/.test(before) && [
      'A guard stands at the start of a branch. Open a new choice: `a -> (when (i > 0) b -> P)`.',
    ],
  ({ before, token, at }) =>
    token === '=' &&
    /\b(when|if)\b((?!->)[^])*$/.test(before) && ['Equality is `==`.', replacing(at, '==')],
  ({ before, token, at }) =>
    token === '>' &&
    /\bwhen\b((?!->)[^])*-$/.test(before) && [
      'An action follows a guard directly, with no arrow between.',
      replacing({ from: at.from - 1, to: at.to }, '', 'Remove the arrow'),
    ],
  ({ before, token, end }) => {
    const rest = token === '=' && /;\s*\w+$/.exec(before)?.[0]
    const at = rest && { from: end - rest.length, to: end - rest.length + 1 }
    return !!at && ending(at, before.slice(0, -rest.length), rest)
  },
  ({ before, token }) =>
    /^(\|\|)?\s*\w+\s*\(([^()]*,)?\s*\w*$/.test(before) &&
    token !== '=' && [
      'A parameter has a capital letter and a default, as in `P(N=3)`. What changes from state to state is an index: `P[i:0..3]`.',
    ],
  ({ before, token }) =>
    token === '[' &&
    /^(property\s+)?\w+$/.test(before) && [
      'A definition starts without an index, and names its first state: `P = P[0], P[i:0..3] = …`.',
    ],
  ({ before, token, after, at, open }) =>
    !open &&
    /^(const|range|set|progress|fluent|assert|menu)\b/.test(before) &&
    /^[.;,]$/.test(token) &&
    // Removing the mark must not join two words or numbers.
    !/^.\w/.test(after) && [
      `Nothing ends a \`${/\w+/.exec(before)![0]}\`.`,
      replacing(at, '', `Remove the ${token}`),
    ],
  ({ before, after, token, at, open }) => !open && token === ';' && ending(at, before, after),
  ({ token, at }) =>
    /^\.{3,}$/.test(token) && ['A range has two dots, as in `0..3`.', replacing(at, '..')],
  ({ before, token, after, end, open }) => {
    const ends =
      !token || NEXT_DEFINITION.test(after) || NEXT_LOCAL.test(after) || OPENS.test(after)
    const closing = CLOSING[open.at(-1) ?? '']
    if (!/[\w)\]}]$/.test(before) || /^(assert|const|range|fluent|progress)/.test(before))
      return false
    if (closing)
      return (
        !isClosedLater(after, open) &&
        (ends || /^[.,)\]}]$/.test(token)) && [
          `A \`${closing}\` is missing.`,
          inserting(end, closing),
        ]
      )
    return (
      ends && [
        'A definition ends with a full stop, or with a comma if a local process follows.',
        ...(NEXT_LOCAL.test(after) ? [',', '.'] : ['.', ',']).map((mark) => inserting(end, mark)),
      ]
    )
  },
  ({ before, token, end, open }) =>
    open.endsWith('(') &&
    /->\s*\p{Ll}[\w.]*$|\(\s*\p{Ll}[\w.]*$/u.test(before) &&
    /^\p{L}/u.test(token) && ['An arrow is missing.', inserting(end, ' ->', 'Insert ->')],
]

/** `start` is that of the faulty statement. */
export function explainSyntaxError(
  code: string,
  failure: number,
  entry: Entry,
  report: Report,
  start = 0,
): void {
  const from = skipSpace(code, failure)
  const after = code.slice(from, from + 2_000)
  const token = TOKEN.exec(after)?.[0] ?? ''
  const before = code.slice(start, from).trimEnd()
  const end = before ? start + before.length : from
  const at = token ? { from, to: from + token.length } : { from: Math.max(0, end - 1), to: end }
  let open = ''
  for (const [mark] of before.matchAll(/[()[\]{}]/g))
    open = mark in CLOSING ? open + mark : open.slice(0, -1)
  const composite = entry !== 'Model' || /^((\w+\s+)*\|\||assert\s+(?!\w+\s*=))/.test(before)
  const slip = { before: before.slice(-2_000), after, token, at, end, open, composite }
  const isCheck = entry === 'CheckEntry' || (composite && before.startsWith('assert'))
  for (const advise of entry === 'Model' && !isCheck ? SLIPS : []) {
    const [message, ...fixes] = advise(slip) || []
    if (message) return report.error('syntax', at, message, ...fixes)
  }
  const found = token ? `\`${token}\` is not expected here.` : 'This ends too soon.'
  const forms = ' A check reads like `P safe`, `P progress`, `P deadlock free` or `P ~ Q`.'
  report.error('syntax', at, isCheck ? found + forms : found)
}
