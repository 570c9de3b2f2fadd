import { describe, expect, it } from 'vitest'
import { finish, SILENT, type StateId } from '../lts'
import type { Question } from '.'
import { decide } from './decide'
import { replay } from './testing/confirm'
import { after, silently } from './testing/definitions'
import { ask, LIMITS } from './testing/questions'
import { forAll, semanticsOf, systems, type System } from './testing/systems'

function distance(system: System, isGoal: (state: number) => boolean): number {
  let front = [0]
  for (let steps = 0; steps < system.length; steps++) {
    if (front.some(isGoal)) return steps
    front = [...new Set(front.flatMap((state) => system[state]!.map(([, target]) => target)))]
  }
  return Infinity
}

it('finds the nearest deadlock, τ-cycle or given state, if there is one', () => {
  forAll(systems(9), 1000, (system) => {
    const last = system.length - 1
    const goals = {
      'deadlock-free': (state: number) => system[state]!.length === 0,
      'livelock-free': (state: number) =>
        silently(system, after(system, [state], 'tau')).includes(state),
      reaches: (state: number) => state === last,
    }
    for (const kind of ['deadlock-free', 'livelock-free', 'reaches'] as const) {
      const roots = (kind === 'reaches' ? [0, last] : [0]) as StateId[]
      const asked: Question = {
        semantics: semanticsOf(system),
        roots,
        negated: false,
        claim: { kind },
        properties: [],
      }
      const { verdict, evidence } = finish(decide(asked, LIMITS))
      const steps = distance(system, goals[kind])
      expect(verdict).toBe(steps < Infinity === (kind === 'reaches') ? 'holds' : 'fails')
      if (evidence?.kind !== 'path' && evidence?.kind !== 'lasso') {
        expect([evidence?.kind, steps]).toEqual(['exhaustive', Infinity])
        continue
      }
      const states = replay(asked, roots[0]!, evidence.path)
      expect(evidence.kind === 'lasso' ? evidence.loopStart : evidence.path.length).toBe(steps)
      expect(goals[kind](states[steps]!) && states[steps] === states.at(-1)).toBe(true)
      expect(evidence.path.slice(steps).every(({ label }) => label === SILENT)).toBe(true)
    }
  })
})

it('takes successful termination for no deadlock', () => {
  const semantics = { ...semanticsOf([[['a', 1]], []]), ending: () => 'terminated' as const }
  const claim = { kind: 'deadlock-free' } as const
  const asked = { semantics, roots: [semantics.initial], negated: false, claim, properties: [] }
  expect(finish(decide(asked, LIMITS)).verdict).toBe('holds')
})

describe('in part of a graph', () => {
  const source = `Count(n) = up.Count(n + 1) + if n = 100 then spin.Spin; Spin = tau.Spin;
    Divide(n) = 'out(6 / n).Divide(n - 1);`

  it('finds a livelock, and a negated check shows it too', () => {
    const evidence = { kind: 'lasso', loopStart: 101 }
    expect(ask('Count(0) livelock free', source)).toMatchObject({ verdict: 'fails', evidence })
    expect(ask('not Count(0) livelock free', source)).toMatchObject({ verdict: 'holds', evidence })
  })

  it('takes no unexpanded state for a deadlock, and names the limit', () => {
    const summary = (limits: object) =>
      ask('not Count(0) deadlock free', source, { ...LIMITS, ...limits }).summary
    expect(summary({ maxStates: 50 })).toBe('Not decided: the limit of 50 states was reached.')
    expect(summary({ maxDepth: 5 })).toBe('Not decided: the depth limit of 5 was reached.')
    expect(summary({ maxBytes: 1e4 })).toBe('Not decided: the memory limit was reached.')
  })

  it('shows the way to a fault, unless a witness lies beyond it', () => {
    const { verdict, fault, evidence } = ask('Divide(2) deadlock free', source)
    expect([verdict, fault?.kind]).toEqual(['unknown', 'error'])
    expect(evidence).toMatchObject({ kind: 'path', path: { length: 2 } })
    expect(ask('a.Divide(0) + b.c.d.0 deadlock free', source).verdict).toBe('fails')
  })
})
