import { between, type Point, type Size } from '../../layout'
import type { LinkView } from '../../lts'
import type { CurrentState, Participant } from '../../session'
import { FONT_SIZE, widthOf } from '../common/lettering'
import { arranged, NODE_HEIGHT, ROW_HEIGHT, type Arrangement, type Wire } from './network-layout'
import { scopesOf, worthShowing, type Scope } from './network-scopes'
import { NO_SEATING, seated, type Seating } from './network-seating'

export type Picture = Pick<CurrentState, 'components' | 'links' | 'scopes' | 'arrival'> &
  Partial<Pick<CurrentState, 'choices' | 'changed'>> & {
    /** Pictures that stand side by side start from the same seats. */
    readonly seating?: Seating
  }

interface Region extends Scope {
  readonly outline: readonly Point[]
  /** Only for those that are drawn without being asked for. */
  readonly label?: { readonly text: string; readonly at: Point }
}

/** Everything that is drawn, and where. The next one is made from it, so that little moves. */
export interface Plan extends Pick<Arrangement, 'size' | 'centres' | 'outline'> {
  readonly picture: Picture
  readonly room: Size
  readonly seating: Seating
  /** The components, and those that the last step ended. */
  readonly parties: readonly (Participant & { readonly departed?: true })[]
  readonly wires: readonly (Wire & Rows)[]
  readonly regions: readonly Region[]
  readonly squeeze: Squeeze
}

interface Rows {
  readonly listed: readonly LinkView[]
  readonly more: number
}

interface Squeeze {
  /** How much larger than the room the sheet is. */
  readonly growth: number
  /** Whether only the channels that are ready are named. */
  readonly terse?: true
}

export const MAX_COMPONENTS = 30
/** Up to this, a sheet is shrunk to fit. A larger one scrolls, so as to stay readable. */
export const MAX_SHRINKING = 1.24
const NOTE_HEIGHT = 16
const MAX_ROWS = 5
const MAX_NAMED_BUNDLES = 60
const MAX_SCOPE_NAMES = 3
const SQUEEZES: readonly Squeeze[] = [
  ...[1, 1.12, MAX_SHRINKING].map((growth) => ({ growth })),
  ...[1, MAX_SHRINKING, 1.45, 1.8, 2.4, 3.4].map((growth) => ({ growth, terse: true as const })),
]

const textWidth = (text: string, size: number): number => (widthOf([{ text }]) * size) / FONT_SIZE

function rowsOf(links: readonly LinkView[], { terse }: Squeeze): Rows {
  const wanted = terse ? links.filter(({ ready }) => ready) : links
  if (wanted.length <= MAX_ROWS) return { listed: wanted, more: 0 }
  const listed = wanted.toSorted((one, other) => Number(other.ready) - Number(one.ready))
  return { listed: listed.slice(0, MAX_ROWS - 1), more: wanted.length - MAX_ROWS + 1 }
}

function labelSize({ listed, more }: Rows): Size {
  const widths = listed.map((link) => textWidth(link.channel, 11.5) + (link.private ? 23 : 11))
  if (more > 0) widths.push(textWidth(`+${more} more`, 11.5) + 8)
  return { width: Math.max(0, ...widths), height: widths.length * ROW_HEIGHT }
}

export function planned(picture: Picture, room: Size, last?: Plan): Plan {
  const { components, arrival } = picture
  const departed = (arrival?.participants ?? [])
    .filter(({ id }) => !components.some((one) => one.id === id))
    .map(({ id, name }) => ({ id, name, departed: true as const }))
  const parties = [...components.slice(0, MAX_COMPONENTS), ...departed].sort((a, b) => a.id - b.id)
  const isDrawn = (id?: number): boolean => id === undefined || parties.some((one) => one.id === id)
  const links = picture.links.filter(({ from, to }) => isDrawn(from) && isDrawn(to))
  const seating = seated(last?.seating ?? picture.seating ?? NO_SEATING, parties, links)
  const names = new Map(seating.seats.map(({ id, name }) => [id, name]))
  const attempt = (squeeze: Squeeze): Arrangement =>
    arranged(
      seating,
      {
        width: room.width * squeeze.growth,
        height: (room.height - (squeeze.terse ? NOTE_HEIGHT : 0)) * squeeze.growth,
      },
      {
        node: (id) => ({
          width: Math.min(150, textWidth(names.get(id)!, 12.5) + 22),
          height: NODE_HEIGHT,
        }),
        label: (bundle) => labelSize(rowsOf(bundle.links, squeeze)),
      },
    )
  // While room and seats stay, the picture only ever gets tighter, so it does not pump in and out.
  const same =
    last?.room.width === room.width &&
    last.room.height === room.height &&
    last.seating.seats.length <= seating.seats.length
  const squeezes = SQUEEZES.slice(same ? SQUEEZES.indexOf(last.squeeze) : 0).filter(
    ({ terse }) => terse || seating.bundles.length <= MAX_NAMED_BUNDLES,
  )
  const squeeze = squeezes.find((one) => !attempt(one).crowded) ?? squeezes.at(-1)!
  const arrangement = attempt(squeeze)
  const scopes = scopesOf(picture).filter(({ holders }) => holders.every(isDrawn))
  return {
    ...{ picture, room, seating, parties, squeeze },
    size: arrangement.size,
    centres: arrangement.centres,
    outline: arrangement.outline,
    wires: arrangement.wires.map((wire) => ({ ...wire, ...rowsOf(wire.links, squeeze) })),
    regions: regionsOf(scopes, arrangement),
  }
}

function regionsOf(scopes: readonly Scope[], arrangement: Arrangement): Region[] {
  const shown = worthShowing(scopes)
  return scopes.map((scope) => {
    const { channels, holders } = scope
    const padding = shown.indexOf(scope) > 0 ? 13 : 9
    const outline = arrangement.outline(holders, padding)
    if (!shown.includes(scope)) return { ...scope, outline }
    const rest = channels.length > MAX_SCOPE_NAMES ? ', …' : ''
    const text = `ν ${channels.slice(0, MAX_SCOPE_NAMES).join(', ')}${rest}`
    const rim = arrangement.outline(holders, padding + 5)
    const spots = rim.flatMap((point, index) => {
      const next = rim[(index + 1) % rim.length]!
      return [0.5, 0.25, 0.75].map((t) => between(point, next, t))
    })
    const at = arrangement.place({ width: textWidth(text, 11.5) + 10, height: ROW_HEIGHT }, spots)
    return { ...scope, outline, label: { text, at } }
  })
}
