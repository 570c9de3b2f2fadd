// The facade for scripts and the command. Whatever is exported here is kept in every later release.
export { decodeText, DIALECTS, importModel, type GraphFormat } from './formats'
export { finish, type Job, type Limits } from './lts'
export { combine, draw, LANGUAGES, link, load, Refusal } from './session'
export type {
  CheckResult,
  Document,
  LinkOptions,
  LoadOptions,
  OpenOptions,
  PictureFormat,
  Session,
  Stats,
} from './session'
export { locate, type Diagnostic } from './syntax'
