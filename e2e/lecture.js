/** The lecture's way into the deadlock. The second entry picks the duplicating one of two steps. */
export const LECTURE = [
  ['accept(d1)'],
  ['tau send(d1,0)'],
  ['tau trans(d1,0)', "Trans becomes 'trans(d1,0).Trans"],
  ["'deliver(d1)"],
  ['tau reply(0)'],
  ['tau ack(0)', "Ack becomes 'ack(0).Ack"],
  ['tau trans(d1,0)'],
  ['accept(d2)'],
  ['tau send(d2,1)'],
  ['tau ack(0)'],
  ['tau reply(0)'],
  ['tau trans(d2,1)', "Trans becomes 'trans(d2,1).Trans"],
  ["'deliver(d2)"],
]
