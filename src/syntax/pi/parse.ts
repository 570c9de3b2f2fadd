import type { SyntaxNode } from '@lezer/common'
import { semicolonParsersOf } from '../common/parse'
import { readStatements } from '../common/read-statements'
import { parts, type Reader } from '../common/reader'
import type { Model } from './ast'
import { readProcess } from './read-process'
import { ADVICE } from './syntax-errors'
import { strictParse, withoutComments } from './strict'

export const { parseModel, parseProcess, parseCheck } = semicolonParsersOf({
  // The tokenizer looks past spaces for a `!`, so invisible characters must have become spaces.
  strictParse: (text, entry) => strictParse(withoutComments(text), entry),
  withoutComments,
  readModel,
  readProcess,
  advice: ADVICE,
})

function readModel(reader: Reader, top: SyntaxNode): Model {
  const options = top.getChildren('Option').map((node) => reader.name(parts(node)[1]!))
  return { ...readStatements(reader, top, readProcess), options }
}
