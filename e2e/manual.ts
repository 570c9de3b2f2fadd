import { readFileSync } from 'node:fs'

/** The contents of a page's code blocks in one language. */
export function blocksOf(page, language) {
  const fence = new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`$`, 'gm')
  return [...readFileSync(`docs/${page}`, 'utf8').matchAll(fence)].map(([, block]) => block)
}
