import { expect, it } from 'vitest'
import { keepDraft, readDrafts } from './workspace'

function shelfWith(entries = {}) {
  return {
    entries,
    getItem: (key) => entries[key] ?? null,
    setItem: (key, value) => (entries[key] = value),
  }
}

const draft = (id, edited) => ({ id, edited, saved: 0, snapshot: { text: id, lang: 'ccs' } })

it('keeps what the user wrote, newest first, and of the rest only the last', () => {
  const shelf = shelfWith()
  for (const one of [
    draft('a', true),
    draft('b', false),
    draft('c', true),
    draft('a', true),
    draft('d', false),
  ])
    keepDraft(shelf, one)
  expect(readDrafts(shelf).map(({ id }) => id)).toEqual(['d', 'a', 'c'])
})

it.each(['{"version":2,"drafts":[]}', '{"version":1,"drafts":[{}]}', 'not JSON'])(
  'never writes over %s',
  (stored) => {
    const shelf = shelfWith({ 'tauscope.workspace': stored })
    keepDraft(shelf, draft('a', true))
    expect(shelf.entries['tauscope.workspace.unreadable']).toBe(stored)
    expect(readDrafts(shelf)).toHaveLength(1)
  },
)
