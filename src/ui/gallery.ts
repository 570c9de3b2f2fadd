import course from '../../examples/course.json'
import { capitalised } from './common/words'

export interface Example {
  /** The file's name without its extension. Links use it, so it is permanent. */
  readonly name: string
  readonly language: string
  readonly title: string
  /** What to look for. */
  readonly line: string
  readonly text: string
  /** Whether it opens as exercises. */
  readonly isSheet?: boolean
}

const files = import.meta.glob<string>(
  ['../../examples/*/*', '!**/*.json', '!../../examples/exercises/*'],
  {
    query: '?raw',
    import: 'default',
    eager: true,
  },
)

/** An example's first line is a comment of the form `Title: what to look for.` */
export const EXAMPLES: readonly Example[] = Object.entries(files).map(([path, file]) => {
  const [, name, language] = /([^/]+)\.(\w+)$/.exec(path)!
  const [, title, line] = /^\S+ (.+?): (.+)/.exec(file)!
  // The page shows the line above the graph, so the editor need not repeat it.
  const text = file.replace(`: ${line}`, '')
  return {
    name: name!,
    language: language!,
    title: title!,
    line: capitalised(line!),
    text,
  }
})

/** Only their names, so that the first load stays small. `exercises/course.ts` has the rest. */
export const SHEETS: readonly Example[] = course.flatMap(({ sheet }) => {
  const [name, language] = sheet?.split('.') ?? []
  return name && language ? { name, language, title: '', line: '', text: '', isSheet: true } : []
})

export const FIRST_EXAMPLE = 'abp-duplication'

export function exampleNamed(name: string): Example | undefined {
  return [...EXAMPLES, ...SHEETS].find((example) =>
    [example.name, `${example.name}.${example.language}`].includes(name),
  )
}

/** The examples in the order of a course. Those after the `featured` first are variations on them. */
export const CHAPTERS = course.map(({ title, about, examples, featured = Infinity }) => ({
  title,
  about,
  featured,
  examples: examples.map((name) => exampleNamed(name)!),
}))
