import { Lock } from 'lucide-react'
import { useEffect, useId, useRef, useState, type CSSProperties, type ReactNode } from 'react'
import type { Point } from '../../layout'
import type { LinkView } from '../../lts'
import type { Choice } from '../../session'
import { singly } from '../common/clicks'
import { useSize } from '../common/hooks'
import { fadeEdges } from '../common/scrolling'
import { Maths } from '../common/text'
import { hueOf, plain } from '../common/words'
import { page, useSession } from '../state/page'
import { MAX_COMPONENTS, MAX_SHRINKING, planned, type Picture, type Plan } from './network-plan'
import './network.css'

/** A room that is larger than this gets a larger picture, up to a point. */
const COMFORTABLE = { width: 400, height: 250 }
const MAX_MAGNIFYING = 1.25

const at = ({ x, y }: Point): CSSProperties => ({ left: x, top: y })
const xy = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`
const closed = (points: readonly Point[]): string => `M${points.map(xy).join('L')}Z`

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

function nameIn({ parties }: Plan, id?: number): string | undefined {
  return parties.find((party) => party.id === id)?.name
}

function spoken({ channel, from, to, joint, private: hidden }: LinkView, plan: Plan): string {
  const [sender, receiver] = [from, to].map(
    (id) => nameIn(plan, id) ?? (hidden ? 'nobody' : 'outside'),
  )
  const ends = joint ? `between ${sender} and ${receiver}` : `from ${sender} to ${receiver}`
  return `${channel} ${ends}${hidden ? ', private' : ''}`
}

/** The step that a link would take, and whether that step is pointed at, here or elsewhere. */
function useChoices({
  choices = [],
}: Picture): (link: LinkView) => { choice?: Choice; lit: boolean } {
  const { pointed } = useSession('pointed')
  return (link) => {
    const choice = link.ready ? choiceFor(link, choices) : undefined
    return {
      choice,
      lit: !!choice && choice.edge === pointed?.edge && choice.drawnAs === pointed.drawnAs,
    }
  }
}

function Lines({ plan, asked }: { plan: Plan; asked?: string }): ReactNode {
  const tip = useId()
  const shown = plan.regions.filter(
    ({ label, channels }) => label || channels.includes(asked ?? ''),
  )
  const choiceOf = useChoices(plan.picture)
  return (
    <svg {...plan.size} aria-hidden>
      {['idle', 'ready'].map((state) => (
        <marker
          key={state}
          id={tip + state}
          className={state}
          viewBox="0 0 8 8"
          refX="7"
          refY="4"
          markerWidth="9"
          markerHeight="9"
          markerUnits="userSpaceOnUse"
          orient="auto"
        >
          <path d="M0 0 8 4 0 8z" />
        </marker>
      ))}
      {plan.regions.map((region) => (
        <path
          key={region.channels[0]}
          className={`scope ${shown.includes(region) ? 'shown' : ''}`}
          d={closed(region.outline)}
        />
      ))}
      {/* An outline may graze a bystander, which must not seem to be inside. */}
      {plan.parties
        .filter(({ id }) => shown.length > 0 && !shown.some(({ holders }) => holders.includes(id)))
        .map(({ id }) => (
          <path key={id} className="bystander" d={closed(plan.outline([id], 4))} />
        ))}
      {plan.wires.map(({ key, start, bend, end, from, to, links }) => {
        const state = links.some(({ ready }) => ready) ? 'ready' : 'idle'
        const loose = links[0]!.private && (from === undefined || to === undefined)
        const lit = links.some((link) => choiceOf(link).lit)
        return (
          <path
            key={key}
            className={`line ${state} ${loose ? 'loose' : ''} ${lit ? 'pointed' : ''}`}
            markerEnd={links.every(({ joint }) => joint) ? undefined : `url(#${tip}${state})`}
            d={`M${xy(start)}Q${xy(bend)} ${xy(end)}`}
          >
            <title>{links.map(({ channel }) => channel).join(', ')}</title>
          </path>
        )
      })}
    </svg>
  )
}

function Channels({ plan, onAsk }: { plan: Plan; onAsk: (channel?: string) => void }): ReactNode {
  const choiceOf = useChoices(plan.picture)
  const row = (link: LinkView): ReactNode => {
    const { choice, lit } = choiceOf(link)
    const common = {
      className: `channel maths ${lit ? 'pointed' : ''}`,
      'aria-label': spoken(link, plan),
      onMouseEnter: () => (onAsk(link.channel), choice && page.session.stepper.point(choice)),
      onMouseLeave: () => (onAsk(), page.session.stepper.point()),
      children: (
        <>
          {link.private && <Lock size={9} aria-hidden />}
          {link.channel}
        </>
      ),
    }
    return choice ? (
      <button
        key={link.channel}
        type="button"
        title={`Take the step ${plain(choice.notation)}`}
        onClick={singly(() => (onAsk(), page.session.stepper.go(choice.goal)))}
        {...common}
      />
    ) : (
      <span key={link.channel} role="img" {...common} />
    )
  }
  return plan.wires.map(({ key, label, links, listed, more }) => (
    <div key={key} className="channels" style={at(label)}>
      {listed.map(row)}
      {more > 0 && (
        <span className="channel" aria-hidden>
          +{more} more
        </span>
      )}
      {links
        .filter((link) => !listed.includes(link))
        .map((link) => (
          <span key={link.channel} className="unseen">
            {spoken(link, plan)}
          </span>
        ))}
    </div>
  ))
}

/** What the last step sent, on its way from the sender to the receiver. */
function Parcel({ plan: { picture, centres } }: { plan: Plan }): ReactNode {
  const [sent, setSent] = useState({ picture, count: 0 })
  if (sent.picture !== picture) setSent({ picture, count: sent.count + 1 })
  const [from, to] = (picture.arrival?.participants ?? []).map(({ id }) => centres.get(id))
  if (!from || !to || sent.count === 0) return null
  const way = { '--from-x': `${from.x - to.x}px`, '--from-y': `${from.y - to.y}px` }
  return (
    <span key={sent.count} className="parcel" style={{ ...at(to), ...way }} aria-hidden>
      <Maths of={picture.arrival!.notation} />
    </span>
  )
}

function Sheet({ plan, scale }: { plan: Plan; scale: number }): ReactNode {
  const [asked, setAsked] = useState<string>()
  const { picture, parties, regions, centres, size } = plan
  const termOf = (id: number): string =>
    plain(picture.components.find((one) => one.id === id)?.term ?? [{ text: 'finished' }])
  return (
    <div className="network-sheet" style={{ ...size, zoom: scale }}>
      <Lines plan={plan} asked={asked} />
      {parties.map(({ id, name, departed }) => (
        <b
          key={id}
          className={`party ellipsis ${departed ? 'departed' : hueOf(id)} ${picture.changed?.includes(id) ? 'changed' : ''}`}
          style={at(centres.get(id)!)}
          title={`${name}: ${termOf(id)}`}
        >
          {name}
        </b>
      ))}
      {regions.map(
        ({ channels, holders, label }) =>
          label && (
            <span
              key={channels[0]}
              className="scope-name maths"
              style={at(label.at)}
              role="img"
              aria-label={`Scope of ${channels.join(', ')}: ${holders.map((id) => nameIn(plan, id)).join(', ')}`}
            >
              {label.text}
            </span>
          ),
      )}
      <Channels plan={plan} onAsk={setAsked} />
      <Parcel plan={plan} />
    </div>
  )
}

function noteOn({ picture, squeeze }: Plan): string | undefined {
  if (picture.components.length > MAX_COMPONENTS) return `The first ${MAX_COMPONENTS} components`
  return squeeze.terse && 'Only ready channels are named'
}

/** Who can send to whom, on which channel, and how far the private ones are known. */
export function Network({ picture, zoom = 1 }: { picture: Picture; zoom?: number }): ReactNode {
  const frame = useRef<HTMLDivElement>(null)
  const { width, height } = useSize(frame)
  const spare = Math.min(width / COMFORTABLE.width, height / COMFORTABLE.height) / zoom
  const scale = zoom * Math.max(1, Math.min(spare, MAX_MAGNIFYING))
  const room = { width: width / scale, height: height / scale }
  const [plan, setPlan] = useState<Plan>()
  const outdated =
    plan?.picture !== picture || plan.room.width !== room.width || plan.room.height !== room.height
  if (width > 0 && height > 0 && outdated) setPlan(planned(picture, room, plan))
  const growth = plan?.squeeze.growth ?? 1
  const scroller = useRef<HTMLDivElement>(null)
  useEffect(() => {
    // Where the sheet scrolls, what has just moved comes to the middle.
    const { picture, centres, size } = plan ?? {}
    const focus = centres?.get(picture!.changed?.[0] ?? picture!.components[0]?.id ?? 0)
    const { scrollWidth, scrollHeight, clientWidth, clientHeight } = scroller.current!
    if (!focus || !size) return
    scroller.current!.scrollTo(
      (focus.x / size.width) * scrollWidth - clientWidth / 2,
      (focus.y / size.height) * scrollHeight - clientHeight / 2,
    )
  }, [plan])
  useEffect(() => fadeEdges(scroller.current), [])
  return (
    <div className="network-frame" ref={frame}>
      <div
        className={`pane network ${growth > MAX_SHRINKING ? 'scrolling' : ''}`}
        ref={scroller}
        tabIndex={0}
        role="group"
        aria-label="Network"
      >
        {plan && <Sheet plan={plan} scale={scale / Math.min(growth, MAX_SHRINKING)} />}
      </div>
      {plan && noteOn(plan) && <p className="network-note">{noteOn(plan)}</p>}
    </div>
  )
}
