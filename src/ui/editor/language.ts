import type { CompletionContext, CompletionResult } from '@codemirror/autocomplete'
import { LanguageSupport, LRLanguage, syntaxHighlighting, syntaxTree } from '@codemirror/language'
import type { EditorState } from '@codemirror/state'
import { styleTags, tagHighlighter, tags } from '@lezer/highlight'
import { statementsOf, SYNTAXES, type Span, type Syntax } from '../../syntax'

const STYLES = {
  'ProcessName SetName PropertyName': tags.className,
  OutputName: tags.string,
  'ChannelName tau': tags.propertyName,
  'Number Boolean Zero': tags.number,
  RelationName: tags.keyword,
  'Comment LineComment BlockComment': tags.comment,
}

const highlighter = tagHighlighter([
  { tag: tags.className, class: 'tok-process' },
  { tag: tags.string, class: 'tok-output' },
  { tag: tags.propertyName, class: 'tok-input' },
  { tag: tags.number, class: 'tok-number' },
  { tag: tags.keyword, class: 'tok-keyword' },
  { tag: tags.comment, class: 'tok-comment' },
])

const KINDS: Record<string, string> = {
  ProcessName: 'process',
  ChannelName: 'channel',
  OutputName: 'channel',
  SetName: 'set',
  PropertyName: 'property',
}

export function languageSupport(name: string): LanguageSupport {
  const syntax = SYNTAXES[name]!
  const keywords = [...syntax.keywords].filter(
    (word) => /^\w+$/.test(word) && !['tau', 'true', 'false'].includes(word),
  )
  const language = LRLanguage.define({
    parser: syntax.parser.configure({
      props: [styleTags({ ...STYLES, [keywords.join(' ')]: tags.keyword })],
    }),
    languageData: {
      commentTokens: { line: syntax.comment },
      // A quote marks an output, and has no partner.
      closeBrackets: { brackets: ['(', '[', '{'] },
      autocomplete: (context: CompletionContext) => complete(context, syntax),
    },
  })
  return new LanguageSupport(language, syntaxHighlighting(highlighter))
}

/** Offers the names that the text uses elsewhere, and the keywords. */
function complete(context: CompletionContext, { keywords }: Syntax): CompletionResult | null {
  const word = context.matchBefore(/[A-Za-z]\w*'*/)
  const tree = syntaxTree(context.state)
  if ((!word && !context.explicit) || tree.resolveInner(context.pos, -1).name.endsWith('Comment'))
    return null
  const from = word?.from ?? context.pos
  const names = new Map<string, string | undefined>(
    [...keywords].map((keyword) => [keyword, 'keyword']),
  )
  tree.iterate({
    enter(node) {
      if (!node.name.endsWith('Name') || node.to === context.pos) return
      names.set(context.state.sliceDoc(node.from, node.to).replace(/^'/, ''), KINDS[node.name])
    },
  })
  // Completing a word that is whole would swallow the Enter meant for a new line.
  if (word && !context.explicit && (word.text.length < 2 || names.has(word.text))) return null
  return {
    from,
    options: [...names].map(([label, detail]) => ({
      label,
      detail,
      boost: detail === 'keyword' ? -1 : 0,
    })),
  }
}

/** Where the name at an offset is declared. */
export function definitionAt(state: EditorState, offset: number): Span | undefined {
  const tree = syntaxTree(state)
  const node = ([1, -1] as const)
    .map((side) => tree.resolveInner(offset, side))
    .find(({ name }) => name.endsWith('Name'))
  if (!node) return undefined
  const name = state.sliceDoc(node.from, node.to).replaceAll('’', "'")
  const declarations = statementsOf(tree, state.doc.toString()).filter(
    (statement) => statement.name?.text === name,
  )
  const alike = declarations.find(
    (statement) => tree.resolveInner(statement.name!.from, 1).name === node.name,
  )
  return (alike ?? declarations[0])?.name
}
