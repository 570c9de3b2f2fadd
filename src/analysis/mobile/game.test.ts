import { expect, it } from 'vitest'
import { compiled, example } from '../../calculi/pi/testing/check'
import { finish } from '../../lts'
import { startMobileGame } from './game'
import { questionOf } from './testing/check'

const model = compiled(example('pairs'))
const start = (assertion) =>
  finish(startMobileGame(questionOf(model, assertion), { maxStates: 500 }))

it.each(model.assertions.map((assertion) => [assertion.text, assertion]))(
  'lets the right player win %s, whatever the other does',
  (_, assertion) => {
    const winner = assertion.check.negated ? 'attacker' : 'defender'
    const game = start(assertion)
    const roots = game.view().states
    const playOut = () => {
      const { end, turn, moves, favourite, history, states } = game.view()
      const walked = roots.map((root, side) => {
        const path = history.flatMap((move) => (move.side === side ? move.path : (move.also ?? [])))
        return path.at(-1)?.target ?? root
      })
      expect(walked).toEqual(states)
      expect(favourite).toBe(winner)
      for (const move of end ? [] : turn === winner ? [game.bestMove()] : moves.keys()) {
        game.play(move)
        playOut()
        game.undo()
      }
    }
    playOut()
  },
)

it('has the attacker choose a late input’s value after the answer', () => {
  const game = start('L13 = R13 under late')
  const tasks = [0, 1].map(() => (game.play(game.bestMove()), game.view().task))
  expect(tasks).toEqual([
    'Match `a?(*_1)` with the left process, before you know what it receives.',
    'Choose what both inputs receive.',
  ])
})

it('says why there is no game', () => {
  expect(start('L1 ≡ R1').unavailable).toContain('There are games for')
  expect(start('!a.b ~ !a.b').unavailable).toContain('A game needs all pairs of states, but')
})
