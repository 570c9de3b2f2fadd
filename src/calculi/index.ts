import { compileCcs } from './ccs/compile'
import { compileCsp } from './csp/compile'
import type { Compiler } from './model'
import { compilePi } from './pi/compile'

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
export const COMPILERS = { ccs: compileCcs, pi: compilePi, csp: compileCsp } satisfies Record<
  string,
  Compiler
>
export type Language = keyof typeof COMPILERS
