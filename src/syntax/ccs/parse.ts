import type { SyntaxNode } from '@lezer/common'
import { parsersOf } from '../common/parse'
import { readStatements } from '../common/read-statements'
import { parts, type Reader } from '../common/reader'
import type { Model } from './ast'
import { readChannel, readProcess } from './read-process'
import { ADVICE } from './slips'
import { strictParse, withoutComments } from './strict'

export const { parseModel, parseProcess, parseCheck } = parsersOf({
  strictParse,
  withoutComments,
  readModel,
  readProcess,
  advice: ADVICE,
})

function readModel(reader: Reader, top: SyntaxNode): Model {
  const sets = top.getChildren('SetDeclaration').map((node) => {
    const [, name, members] = parts(node)
    return {
      name: reader.name(name!),
      members: parts(members).map((member) => readChannel(reader, member)),
    }
  })
  return { ...readStatements(reader, top, readProcess), sets }
}
