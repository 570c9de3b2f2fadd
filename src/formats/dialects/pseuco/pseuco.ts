import { asComment, type Dialect } from '../dialect'
import { Rewriter } from '../rewriter'
import { Scanner, tokenise, type Lexicon } from '../scanner'
import { readProgram } from './read'
import { Writer } from './write'

const LEXICON: Lexicon = {
  token: /[A-Za-z_$][\w$]*|\d+|"(?:[^"\\\n]|\\.){0,1000}"|:=|\.\.|\|\||&&|[=!<>]=/y,
  lineComment: /#|\/\//y,
  blockComments: true,
}
/** What the pseuCo web app puts before a text that it saves. */
const FRONT_MATTER = /^---\n[^]*?\n---(?=\n)/

export const PSEUCO: Dialect = {
  name: 'pseuco',
  title: 'pseuCo CCS',
  language: 'ccs',
  resembles(text) {
    const code = text.replace(/(#|\/\/).*/g, '').trimEnd()
    // The main process comes last, so a closing semicolon is ours, or CAAL's.
    if (code.endsWith(';')) return undefined
    const ours = /^[ \t]*[A-Z][^\n:=!?"]{0,200}=(?!=)/m.test(code)
    if (!ours && /:=|\w[!?]/.test(code) && !/->|!<|[$']/.test(code)) return 'surely'
    if (/^[ \t]*(range )?[A-Z][^\n=]{0,200}:=/m.test(code) && !code.includes("'")) return 'surely'
    return /[.!?|+]|:=/.test(code) ? 'perhaps' : undefined
  },
  convert(text, report) {
    const front = FRONT_MATTER.exec(text)?.[0] ?? ''
    const tokens = tokenise(text, LEXICON, front.length)
    const out = new Rewriter(tokens)
    new Writer(readProgram(new Scanner(tokens), out), tokens, out, report).write()
    return (front && asComment(front)) + out.toString()
  },
}
