import { expect, it } from 'vitest'
import { TooDeep } from './reader'
import { strictly } from './strict'

it('takes a tree that is too deep for the stack as nested too deeply', () => {
  const advance = () => [advance()]
  const parser = { configure: () => ({ startParse: () => ({ stacks: [{ stack: [] }], advance }) }) }
  expect(() => strictly(parser)('', 'Model')).toThrow(TooDeep)
})
