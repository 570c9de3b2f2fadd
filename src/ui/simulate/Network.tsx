import { Lock } from 'lucide-react'
import { useRef, useState, type CSSProperties, type ReactNode } from 'react'
import type { Point } from '../../layout'
import type { LinkView } from '../../lts'
import type { Choice, CurrentState } from '../../session'
import { useSize } from '../common/hooks'
import { FONT_SIZE, widthOf } from '../common/lettering'
import { hueOf } from '../common/words'
import { set } from '../state/store'
import { go, pointAtNothing } from '../state/walking'
import {
  arranged,
  NO_SEATING,
  NODE_HEIGHT,
  ROW_HEIGHT,
  seated,
  type Seating,
} from './network-layout'

const MAX_COMPONENTS = 30
const MAX_CHANNELS = 5
const MIN_SCALE = 0.8
const at = ({ x, y }: Point): CSSProperties => ({ left: x, top: y })
const textWidth = (text: string, size: number): number => (widthOf([{ text }]) * size) / FONT_SIZE

type Picture = Pick<CurrentState, 'components' | 'links'> &
  Partial<Pick<CurrentState, 'choices' | 'changed'>>

/** The first step that uses a link. */
function choiceFor(
  { channel, from, to }: LinkView,
  choices: readonly Choice[],
): Choice | undefined {
  const ends = [from, to].filter((end) => end !== undefined)
  const among = choices.filter(
    ({ participants }) =>
      ends.every((end) => participants.some(({ id }) => id === end)) &&
      (ends.length > 1 || participants.length === 1),
  )
  const forwards = among.filter(
    ({ participants }) => ends.length < 2 || participants[0]!.id === from,
  )
  return [...forwards, ...among].find((choice) => choice.channel === channel) ?? forwards[0]
}

function Channel({
  link,
  names,
  choices = [],
}: {
  link: LinkView
  names: (id?: number) => string
  choices?: readonly Choice[]
}): ReactNode {
  const choice = link.ready ? choiceFor(link, choices) : undefined
  const label = `${link.channel} from ${names(link.from)} to ${names(link.to)}${link.private ? ', private' : ''}`
  const text = (
    <>
      {link.private && <Lock size={9} aria-hidden />}
      {link.channel}
    </>
  )
  if (!choice) {
    return (
      <span className="channel maths" role="img" aria-label={label}>
        {text}
      </span>
    )
  }
  return (
    <button
      type="button"
      className="channel maths"
      aria-label={label}
      title="Ready: click to take this step"
      onClick={() => void go(choice.goal)}
      onMouseEnter={() => set({ pointed: choice })}
      onMouseLeave={pointAtNothing}
    >
      {text}
    </button>
  )
}

/** Who can send to whom, on which channel. */
export function Network({ picture, zoom = 1 }: { picture: Picture; zoom?: number }): ReactNode {
  const frame = useRef<HTMLDivElement>(null)
  const room = useSize(frame)
  const [last, setLast] = useState<{ picture?: Picture; seating: Seating }>({ seating: NO_SEATING })
  const components = picture.components.slice(0, MAX_COMPONENTS)
  const shown = (id?: number): boolean =>
    id === undefined || components.some((one) => one.id === id)
  const seating =
    last.picture === picture
      ? last.seating
      : seated(
          last.seating,
          components,
          picture.links.filter(({ from, to }) => shown(from) && shown(to)),
        )
  if (last.picture !== picture) setLast({ picture, seating })
  const names = (id?: number): string => components.find((one) => one.id === id)?.name ?? 'outside'
  const listed = (links: readonly LinkView[]): LinkView[] =>
    links.length > MAX_CHANNELS
      ? links
          .toSorted((one, other) => Number(other.ready) - Number(one.ready))
          .slice(0, MAX_CHANNELS - 1)
      : [...links]
  const { size, centres, wires } = arranged(
    seating,
    { width: room.width / zoom - 1, height: room.height / zoom - 1 },
    {
      node: (id) => ({
        width: Math.min(150, textWidth(names(id), 12.5) + 22),
        height: NODE_HEIGHT,
      }),
      label: ({ links }) => ({
        width: Math.max(
          ...links.map((link) => textWidth(link.channel, 11.5) + (link.private ? 24 : 12)),
        ),
        height: Math.min(links.length, MAX_CHANNELS) * ROW_HEIGHT,
      }),
    },
  )
  // A little too large is shrunk to fit. Much too large scrolls, so as to stay readable.
  const scale = Math.max(
    MIN_SCALE,
    Math.min(zoom, (room.width - 1) / size.width, (room.height - 1) / size.height),
  )
  return (
    <div className="network" ref={frame} tabIndex={0} role="group" aria-label="Network">
      {room.width > 0 && (
        <div className="network-sheet" style={{ ...size, zoom: scale }}>
          <svg {...size} aria-hidden>
            <marker
              id="tip"
              viewBox="0 0 8 8"
              refX="7"
              refY="4"
              markerWidth="8"
              markerHeight="8"
              markerUnits="userSpaceOnUse"
              orient="auto"
            >
              <path d="M0 0 8 4 0 8z" />
            </marker>
            {wires.map(({ key, start, bend, end, links }) => (
              <path
                key={key}
                className={`line ${links.some(({ ready }) => ready) ? 'ready' : ''}`}
                markerEnd="url(#tip)"
                d={`M${start.x} ${start.y}Q${bend.x} ${bend.y} ${end.x} ${end.y}`}
              />
            ))}
          </svg>
          {components.map(({ id, name }) => (
            <b
              key={id}
              className={`party ${hueOf(id)} ${picture.changed?.includes(id) ? 'changed' : ''}`}
              style={at(centres.get(id)!)}
              title={name}
            >
              {name}
            </b>
          ))}
          {wires.map(({ key, label, links }) => (
            <div key={key} className="channels" style={at(label)}>
              {listed(links).map((link) => (
                <Channel key={link.channel} link={link} names={names} choices={picture.choices} />
              ))}
              {links.length > MAX_CHANNELS && (
                <span className="channel">+{links.length - MAX_CHANNELS + 1} more</span>
              )}
            </div>
          ))}
          {picture.components.length > MAX_COMPONENTS && (
            <p className="chart-note">Only the first {MAX_COMPONENTS} components are shown.</p>
          )}
        </div>
      )}
    </div>
  )
}
