export * as ccs from './ccs'
export * as csp from './csp'
export * as pi from './pi'
export type { ActionPattern, Check, Claim, Formula, Property, SemanticModel } from './checks'
export { MAX_NESTING, MAX_TEXT_LENGTH } from './common/reader'
export type {
  BinaryOperator,
  ConstantDeclaration,
  Domain,
  Expression,
  Name,
  Reference,
  TypeDeclaration,
  UnaryOperator,
} from './data'
export {
  inserting,
  locate,
  replacing,
  Report,
  type Diagnostic,
  type Fix,
  type Span,
} from './diagnostics'
export { probablyMeant } from './spelling'
export { DEFAULT_LANGUAGE, statementsOf, SYNTAXES, type Statement, type Syntax } from './languages'
export { encloses, mentionsIn, type Mention, type NameKind } from './common/naming'
