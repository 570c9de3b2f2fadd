import type { SyntaxNode } from '@lezer/common'
import { semicolonParsersOf } from '../common/parse'
import { readStatements } from '../common/read-statements'
import { parts, type Reader } from '../common/reader'
import { definitionsOf, readGraph } from './arrows'
import type { Model } from './ast'
import { readChannel, readProcess } from './read-process'
import { ADVICE } from './syntax-errors'
import { lenientParse, strictParse, withoutComments } from './strict'

const language = { strictParse, withoutComments, readModel, readProcess, advice: ADVICE }

export const { parseModel, parseProcess, parseCheck } = semicolonParsersOf(language)
/** For a process or check that is typed beside a model with lower-case states, or with delays. */
export const leniently = semicolonParsersOf({ ...language, strictParse: lenientParse })

function readModel(reader: Reader, top: SyntaxNode): Model {
  const sets = top.getChildren('SetDeclaration').map((node) => {
    const [, name, members] = parts(node)
    return {
      name: reader.name(name!),
      members: parts(members).map((member) => readChannel(reader, member)),
    }
  })
  const statements = readStatements(reader, top, readProcess)
  const graph = readGraph(reader, top)
  const defined = new Set(statements.definitions.map(({ name }) => name.text))
  const definitions = [...statements.definitions, ...definitionsOf(graph, defined)]
  definitions.sort((one, other) => one.from - other.from)
  return { ...statements, ...graph, definitions, sets }
}
