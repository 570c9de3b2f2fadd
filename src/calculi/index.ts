import { compileCcs } from './ccs/compile'
import type { Compiler } from './model'

export type { Constant } from './data'
export type {
  Compiler,
  Assertion,
  Model,
  Options,
  Process,
  Switch,
  System,
  Translation,
  Translator,
  View,
} from './model'

/** By file extension. */
export const COMPILERS = { ccs: compileCcs } satisfies Record<string, Compiler>
export type Language = keyof typeof COMPILERS
