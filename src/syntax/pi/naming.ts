import { namingByNodes, onwards } from '../common/naming'

export const NAMING = namingByNodes((name) => {
  const parent = name.parent!
  const outer = parent.parent
  if (parent.name === 'Recursion') return { kind: 'process', scope: onwards(name, parent) }
  if (outer?.name === 'New' && parent.name === 'Channel')
    return { kind: 'channel', scope: onwards(name, outer) }
  if (outer?.name === 'Input' && parent.name === 'Values')
    return { kind: 'variable', scope: onwards(name, outer.parent!) }
  return undefined
})
