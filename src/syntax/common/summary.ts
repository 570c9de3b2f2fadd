/** The main forms of a language, each with its meaning. */
export type Forms = readonly (readonly [form: string, meaning: string])[]

/** Checks that only one language has, in words and as written. `$P` and `$Q` stand for processes. */
export type Claims = readonly (readonly [words: string, check: string])[]
