import type { CheckResult, MoveView, TracesRequest, Working } from '../../../session'
import type { Play } from '../../../worker/protocol'
import type { Centre } from '../document/document'
import { same } from '../part'
import type { Checks } from './checks'
import type { Context, SessionState } from './state'

/** Long enough to see one's own move land before the answer comes. */
const THINKING_MS = 650

type Game = Extract<Centre, { kind: 'game' }>

export type ViewKind = Exclude<Centre['kind'], 'panel'>

/** The views that a check has, in the order in which a clicker goes through them. */
export function viewsOf(offers: CheckResult['offers'] | undefined): ViewKind[] {
  return [
    ...(offers?.comparison || offers?.colours ? (['comparison', 'working'] as const) : []),
    ...(offers?.game ? (['game', 'strategy'] as const) : []),
    ...(offers?.traces ? (['traces'] as const) : []),
  ]
}

/** What to ask for a table of traces. A check's own concern holds only while τ is not counted. */
export function tracesRequest(
  { processes, depth, silent = false, of }: Extract<Centre, { kind: 'traces' }>,
  checks: SessionState['checks'],
): TracesRequest {
  const concern = silent || !of ? undefined : checks.get(of)?.result?.offers.concern
  return { processes, depth, silent, concern }
}

/** The stage of a working that an address means. An edit may have left fewer. */
export function stageOf({ stages }: Working, centre: Centre | undefined): number {
  return Math.min(centre?.kind === 'working' ? (centre.stage ?? 0) : 0, stages.length - 1)
}

/** Fetches the view of a check that the document has in the centre. Leaving it cancels. */
export class Views {
  private shown: unknown
  private about: unknown
  /** By check, the game as it was left, and the session that its moves belong to. */
  private readonly played = new Map<string, { readonly id: unknown; readonly centre: Game }>()
  /** The most states of a compared graph that the screen has shown itself to have room for. */
  private mostStates: number | undefined
  /** Moves that were typed before it was the human's turn. */
  private typed: number[] = []
  private whole = new AbortController()
  private detail = new AbortController()

  constructor(
    private readonly context: Context,
    private readonly checks: Checks,
  ) {}

  follow(): void {
    const { document, get, set, watch } = this.context
    const [{ centre }, { id }] = [document.state, get()]
    // A working comes with all its stages.
    const shown = [id, centre?.kind === 'working' ? { ...centre, stage: 0 } : centre]
    if (same(shown, this.shown)) return
    this.shown = shown
    const about = centre && 'check' in centre && id ? [id, centre.kind, centre.check] : undefined
    const fresh = !same(about, this.about)
    this.about = about
    this.detail.abort()
    if (fresh) this.whole.abort()
    if (fresh) [this.mostStates, this.typed] = [undefined, []]
    if (fresh) set({ colouring: {}, relations: {}, game: {}, working: {} })
    if (!centre || !('check' in centre) || !id) return

    const { signal } = (this.detail = new AbortController())
    const request = { check: centre.check, limits: this.checks.limitsOf(centre.check) }
    if (centre.kind === 'game')
      return watch(
        'game',
        { ...request, human: centre.human, moves: centre.moves },
        signal,
        (game) => {
          if (!game.progress || !get().game.result) set({ game })
          if (game.result) this.answer({ ...centre, moves: game.result.moves }, signal)
        },
      )
    if (centre.kind !== 'comparison')
      return watch('working', { ...centre, ...request }, signal, (working) => {
        if (!working.progress || !get().working.result) set({ working })
      })
    const mostStates = centre.everyState ? Infinity : this.mostStates
    watch('colouring', { ...request, by: centre.by, mostStates }, signal, (colouring) => {
      if (!colouring.progress || !get().colouring.result) set({ colouring })
      if (colouring.result?.boards.length !== 2 || get().relations.result) return
      this.whole.abort()
      this.whole = new AbortController()
      watch('relations', request, this.whole.signal, (relations) => set({ relations }))
    })
  }

  /** A compared graph is too small to read. Returns whether its summary is coming instead. */
  preferSummary(side: number): boolean {
    const { document, get } = this.context
    const [{ centre }, { boards, hasSummary } = {}] = [document.state, get().colouring.result]
    if (centre?.kind !== 'comparison' || centre.everyState) return false
    if (!hasSummary?.[side] || boards![side]!.summary) return false
    this.mostStates = Math.min(this.mostStates ?? Infinity, boards![side]!.states - 1)
    this.shown = undefined
    this.follow()
    return true
  }

  /** Shows a view of a check. A game goes on where it was left, so a look at its strategy costs nothing. */
  open(kind: ViewKind, check: string): void {
    const { document, get } = this.context
    if (kind === 'traces') return document.showTraces(this.offersOf(check)!.traces!, check)
    if (kind !== 'game') return document.show({ kind, check })
    const { id, centre } = this.played.get(check) ?? {}
    const resumed = centre && id === get().id
    document.show(resumed ? centre : { kind, check, human: 'attacker', moves: [] })
  }

  /** Shows a check in the list, or in the place of the one whose view covers the list. */
  select(check: string): void {
    const { document } = this.context
    const shown = document.state.centre?.kind ?? 'panel'
    if (shown !== 'panel') {
      const kinds = viewsOf(this.offersOf(check))
      if (kinds[0]) return this.open(kinds.includes(shown) ? shown : kinds[0], check)
      document.show()
    }
    this.checks.select(check)
  }

  /** A clicker: through the rounds or the moves of a view, then to the check's next, and at last to the graph. */
  click(by: 1 | -1): void {
    const { document } = this.context
    const centre = document.state.centre!
    if (this.turn(by) || (centre.kind === 'game' && this.demonstrate(centre, by))) return
    const check = 'check' in centre ? centre.check : 'of' in centre ? centre.of : undefined
    const kinds = check === undefined ? [] : viewsOf(this.offersOf(check))
    const kind = kinds[kinds.indexOf(centre.kind as ViewKind) + by]
    if (!kind) return document.show()
    if (kind === 'working' && by < 0)
      return document.show({ kind, check: check!, stage: Number.MAX_SAFE_INTEGER })
    this.open(kind, check!)
  }

  /** Goes some stages on in a working. False if it has none that way. */
  turn(by: number): boolean {
    const { document, get } = this.context
    const [{ centre }, { result }] = [document.state, get().working]
    if (centre?.kind !== 'working' || !result) return false
    const stage = stageOf(result, centre) + by
    if (result.stages[stage]) document.show({ ...centre, stage })
    return stage in result.stages
  }

  /** Makes the human's move of that index, if it is their turn. */
  play(move: number): void {
    if (this.offered()?.[move])
      this.change({ moves: [...(this.context.document.state.centre as Game).moves, move] })
  }

  /** The same for a key, which waits for its turn. */
  type(move: number): void {
    if (this.offered()) this.play(move)
    else if (!this.context.get().game.result?.game.end) this.typed.push(move)
  }

  /** Goes back to before the human's last move. */
  undo(): void {
    const { moves } = this.context.document.state.centre as Game
    this.typed = []
    const own = moves.findLastIndex((move) => move !== 'computer')
    if (own >= 0) this.change({ moves: moves.slice(0, own) })
  }

  change(play: Partial<Play>): void {
    const { document } = this.context
    if (play.moves?.length === 0) this.typed = []
    document.show({ ...(document.state.centre as Game), ...play })
  }

  /** Nothing unless it is the human's turn in the game that the document has. */
  private offered(): readonly MoveView[] | undefined {
    const { game, moves } = this.context.get().game.result ?? {}
    const { centre } = this.context.document.state
    const upToDate = centre?.kind === 'game' && same(centre.moves, moves)
    return upToDate && game!.turn === game!.human && !game!.end ? game!.moves : undefined
  }

  private offersOf(check: string): CheckResult['offers'] | undefined {
    return this.context.get().checks.get(check)?.result?.offers
  }

  /** Makes the best move for the human, or takes their last one back. False at that end of the game. */
  private demonstrate({ moves }: Game, by: 1 | -1): boolean {
    const { result } = this.context.get().game
    if (by < 0) {
      this.undo()
      return moves.some((move) => move !== 'computer')
    }
    if (result?.best !== undefined) this.play(result.best)
    return !!result && !result.game.end
  }

  private answer(centre: Game, signal: AbortSignal): void {
    const { document, get } = this.context
    const { game } = get().game.result!
    this.shown = [get().id, centre]
    this.played.set(centre.check, { id: get().id, centre })
    document.settle({ centre })
    if (game.end) return void (this.typed = [])
    if (game.turn === game.human) {
      while (this.typed.length > 0 && this.offered()) this.play(this.typed.shift()!)
      return
    }
    const moves = [...centre.moves, 'computer' as const]
    setTimeout(() => signal.aborted || this.change({ moves }), THINKING_MS)
  }
}
