import { plainText, type Job, type Notation } from '../lts'
import type { Atlas, StateKey } from './atlas'

export interface Found {
  readonly key: StateKey
  readonly name: Notation
  readonly term: Notation
}

export interface Findings {
  readonly found: readonly Found[]
  readonly more: boolean
}

const MAX_FOUND = 30
const squeezed = (text: string): string => text.replace(/\s/g, '').toLowerCase()

export function entryFor(atlas: Atlas, key: StateKey): Found {
  return { key, name: atlas.name(key), term: atlas.semantics.position(key).term() }
}

/** Explored states with that number, or with all the words in their term. `deadlock` is a word too. */
export function* search(atlas: Atlas, query: string): Job<Findings> {
  const { space } = atlas
  if (/^\s*\d+\s*$/.test(query)) {
    return {
      found: Number(query) < space.size ? [entryFor(atlas, space.idOf(Number(query)))] : [],
      more: false,
    }
  }
  const words = query.replace(/,\s+/g, ',').split(/\s+/).map(squeezed)
  const found: Found[] = []
  for (let state = 0; state < space.size; state++) {
    const key = space.idOf(state)
    const text = squeezed(plainText(atlas.semantics.position(key).term()))
    const isDeadlock = (): boolean =>
      atlas.ending(key) === 'stuck' || atlas.ending(key) === 'finished'
    if (words.every((word) => text.includes(word) || (word === 'deadlock' && isDeadlock()))) {
      if (found.length === MAX_FOUND) return { found, more: true }
      found.push(entryFor(atlas, key))
    }
    yield
  }
  return { found, more: false }
}
