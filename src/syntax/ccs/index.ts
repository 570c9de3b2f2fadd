export * from './ast'
export { parser } from './ccs.grammar'
export { parseCheck, parseModel, parseProcess } from './parse'
export { KEYWORDS, spelling } from './tokens'
