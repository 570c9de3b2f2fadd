export { joined } from './linear'
export { Properties, type Never } from './properties'
export type { Vocabulary } from './vocabulary'
