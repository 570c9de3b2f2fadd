import type { SyntaxNode } from '@lezer/common'
import { parts, span, Unreadable, type Reader } from '../common/reader'
import { formOf, type Model, type Tag } from './ast'
import { readCheck, formulaReader } from './read-check'
import { operandsOf, readAll, readClause, readExpression, refusal } from './read-expression'

export function emptyModel(): Model {
  return {
    clauses: [],
    channels: [],
    datatypes: [],
    nametypes: [],
    transparent: [],
    prints: [],
    modules: [],
    instances: [],
    timed: [],
    checks: [],
    properties: [],
  }
}

/** Adds one declaration to a model. `read` does the same for those that it encloses. */
export function readDeclaration(
  reader: Reader,
  node: SyntaxNode,
  model: Model,
  read: (nodes: readonly SyntaxNode[], into?: Model) => Model,
): void {
  const tags = (parent: SyntaxNode): Tag[] => {
    const last = operandsOf(parent).at(-1)!
    const type = last.name === 'Defined' ? undefined : readExpression(reader, last)
    return parent.getChildren('Defined').map((name) => ({ name: reader.name(name), type }))
  }
  const name = (): ReturnType<Reader['name']> => reader.name(node.getChild('Defined')!)
  const list = node.getChild('Arguments')
  switch (node.name) {
    case 'Definition':
    case 'PatternDefinition':
      model.clauses.push(readClause(reader, node))
      break
    case 'Nametype':
      model.nametypes.push(readClause(reader, node))
      break
    case 'Channels': {
      const mobile = !!node.getChild('mobile')
      for (const tag of tags(node)) model.channels.push({ ...tag, mobile })
      break
    }
    case 'Datatype':
      model.datatypes.push({
        name: name(),
        constructors: node.getChildren('Constructor').flatMap(tags),
      })
      break
    case 'Transparent':
      model.transparent.push(...operandsOf(node).map((name) => reader.name(name)))
      break
    case 'Print':
      model.prints.push(...readAll(reader, operandsOf(node)))
      break
    case 'Subtype': {
      const body = formOf('subtype', node, readAll(reader, operandsOf(node).slice(1)))
      model.nametypes.push({ name: name(), body })
      break
    }
    case 'Module':
      model.modules.push({
        name: name(),
        ...(list && { parameters: readAll(reader, operandsOf(list)) }),
        hidden: read(parts(node)),
        exported: read(parts(node.getChild('Exports'))),
      })
      break
    case 'Instance':
      model.instances.push({
        name: name(),
        module: reader.name(node.getChild('Name')!),
        args: readAll(reader, operandsOf(list)),
      })
      break
    case 'TimedSection': {
      const head = { from: node.from, to: node.getChild(')')!.to }
      const body = refusal('A timed section', 'Model time with a `tock` event.', head)
      const { clauses } = read(parts(node), { ...model, clauses: [] })
      model.clauses.push(...clauses.map((clause) => ({ ...clause, body })))
      model.timed.push(head)
      break
    }
    case 'Include': {
      const file = reader.source(node.getChild('String')!).slice(1, -1)
      const message = `This needs the file \`${file}\`. Open it together with this script, or put its text here.`
      throw new Unreadable('missing-file', span(node), message)
    }
    case 'Assertion':
      model.checks.push(readCheck(reader, node))
      break
    case 'Property':
      model.properties.push(formulaReader(reader).property(node))
  }
}
