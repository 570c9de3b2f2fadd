import { badgeOf, type Emphasis, type Tint } from '../../layout'
import { counted, plain } from '../common/words'
import { stageOf } from '../state/session/views'
import type {
  Colouring,
  GameSessionView,
  Group,
  MoveView,
  OperandView,
  Scene,
  StateKey,
  Working,
} from '../../session'
import type { Controller } from '../state/controller'
import type { Pins } from '../state/document/graphs'
import { drawnPins } from '../state/drawing'
import { pinsOn } from '../state/session/exploration'
import { loopOf } from '../state/session/loop'
import { emphasisOfRun } from './run-emphasis'

/** One graph of the view in the centre, as it is on screen. */
interface Figure {
  /** The process. */
  readonly title: string
  readonly scene: Scene
  readonly emphasis: Emphasis
  readonly pins: Pins
  readonly extent: { readonly states: number; readonly complete: boolean }
  /** What a picture of it has to say, a line each. */
  readonly caption?: readonly string[]
}

const TINTS: Partial<Record<Group['kind'], Tint>> = {
  satisfying: { colour: 'good', badge: '✓' },
  violating: { colour: 'bad', badge: '✗' },
  attacker: { colour: 1, badge: 'A' },
  defender: { colour: 0, badge: 'D' },
  won: { colour: 'good', badge: '✓' },
  repeated: { colour: 7, badge: '↺' },
}

export function tintOf({ kind }: Group, index: number): Tint {
  return TINTS[kind] ?? { colour: index, badge: badgeOf(index) }
}

/** `steps` is how much of the run that tells the two apart is marked. */
export function emphasisOfColouring(
  { groups, runs, replay = [] }: Colouring,
  side: number,
  picked = -1,
  steps = Infinity,
): Emphasis {
  const run = runs?.[side]
  const taken = replay.slice(0, steps).at(-1)?.taken[side] ?? 0
  const states = run?.states.slice(0, taken + 1)
  const keysOf = (index: number): Group['members'][number] => groups[index]?.members[side] ?? []
  return {
    tints: new Map(
      // A state may be in several pairs. It takes the colour of the one picked, or else of its first.
      [...[...groups.keys()].reverse(), picked].flatMap((index) =>
        keysOf(index).map(({ key }) => [key, tintOf(groups[index]!, index)]),
      ),
    ),
    targets: new Set(keysOf(picked).map(({ key }) => key)),
    current: states?.at(-1),
    visited: new Set(states),
    walked: new Set(
      run?.edges
        .slice(0, taken)
        .flatMap((edge, index) => [edge, `${edge} ${run.captions[index]!.name}`]),
    ),
  }
}

/** More lines than these would hide both graphs. */
const MAX_RELATED = 400

/** The pairs of drawn states that are related, of all groups or of the one picked. */
export function relatedOf({ groups }: Colouring, picked = -1): [StateKey, StateKey][] {
  return (groups[picked] ? [groups[picked]] : groups)
    .flatMap(({ members: [left = [], right = []] }) =>
      left.flatMap((one) => right.map((other): [StateKey, StateKey] => [one.key, other.key])),
    )
    .slice(0, MAX_RELATED)
}

export function emphasisOfGame(
  game: Omit<GameSessionView, 'favourite'>,
  side: number,
  pointed?: MoveView,
): Emphasis {
  const { current } = game.boards[side]!
  const here = (moves: readonly MoveView[]): MoveView['legs'] =>
    moves.flatMap(({ legs }) => legs.filter((leg) => leg.side === side))
  const open = game.turn === game.human ? game.moves.filter(({ action }) => action) : []
  const considered = pointed && open.includes(pointed) ? [pointed] : open
  const offered = here(considered.filter(({ commitment }) => !commitment))
  const inputs = considered.flatMap(({ commitment, legs }) =>
    legs[0]!.side === side ? (commitment?.edges ?? []) : [],
  )
  return {
    current,
    visited: new Set([current, ...here(game.history).map(({ target }) => target)]),
    walked: new Set(
      game.history.flatMap((move) =>
        here([move]).flatMap(({ edges }) =>
          edges.flatMap((edge) => [edge, `${edge} ${move.action?.name}`]),
        ),
      ),
    ),
    enabled: new Set([...inputs, ...offered.flatMap(({ edges }) => edges)]),
    targets: new Set(offered.map(({ target }) => target)),
  }
}

const MAX_PRINTED_REMARKS = 8

function figuresOfWorking(working: Working, at: number): Figure[] {
  const { boards, formula, places: pins } = working
  const { title, summary, groups, remarks } = working.stages[at]!
  const marked = formula?.flat().flatMap(({ chosen, notation }) => (chosen ? notation : []))
  const rest = remarks.length - MAX_PRINTED_REMARKS
  const caption = [
    ...(marked ? [plain(marked)] : []),
    `${title}: ${summary}`,
    ...(pins
      ? groups.map((group, index) => `${tintOf(group, index).badge}: ${plain(group.caption)}.`)
      : remarks.slice(0, MAX_PRINTED_REMARKS).map(({ text }) => text)),
    ...(!pins && rest > 0 ? [`And ${rest} more.`] : []),
  ].map((line) => line.replaceAll('`', ''))
  return boards.map(({ title, scene, ...extent }, side) => ({
    ...{ title, scene, extent, pins: pins ?? {} },
    emphasis: emphasisOfColouring({ boards, groups }, side),
    caption: side === 0 ? caption : [],
  }))
}

function figureOfBoard(board: OperandView, emphasis: Emphasis): Figure {
  const { title, scene, summary, states, complete } = board
  const figure = { title, scene, emphasis, pins: {} }
  if (summary !== 'classes') return { ...figure, extent: { states, complete } }
  const classes = counted(scene.nodes.length, 'class', 'classes')
  const caption = [`${title} has ${counted(states, 'state')}, drawn as ${classes}.`]
  return { ...figure, extent: { states: scene.nodes.length, complete }, caption }
}

/** The graphs of a check's view, or else the one that is stepped through. */
export function figuresOf({ document, session }: Controller): Figure[] {
  const { scene, subject, walk, stats } = session.state
  const working = session.state.working.result
  if (working) return figuresOfWorking(working, stageOf(working, document.state.centre))
  const [colouring, game] = [session.state.colouring.result, session.state.game.result?.game]
  const operands = (colouring ?? game)?.boards.map((board, side) =>
    figureOfBoard(
      board,
      colouring ? emphasisOfColouring(colouring, side) : emphasisOfGame(game!, side),
    ),
  )
  if (operands || !scene || !subject || !walk || !stats) return operands ?? []
  const [emphasis, pins] = [
    emphasisOfRun(walk, scene, undefined, loopOf(document.state, walk)),
    (document.state.drawing && drawnPins({ document, session })) ||
      pinsOn(document.state.graphs, session.state),
  ]
  return [{ title: subject.process, scene, emphasis, pins, extent: stats }]
}
