/** The main forms of a language, each with its meaning. */
export type Forms = readonly (readonly [form: string, meaning: string])[]
