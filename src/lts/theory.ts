/**
 * What checks must know of a semantics beyond its graph. A `mobile` one is a `MobileSemantics`, whose
 * processes are compared in pairs. An `owning` one is an `OwningSemantics`, and can terminate.
 */
export type Theory = 'plain' | 'mobile' | 'owning'
