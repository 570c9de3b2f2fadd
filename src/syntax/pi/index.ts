export { descendants } from '../common/ast'
export * from './ast'
export { parseCheck, parseModel, parseProcess } from './parse'
export { withoutComments } from './strict'
