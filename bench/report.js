const WIDTHS = [11, 12, 8, 8]
const line = (title, cells) =>
  console.log(title.padEnd(50) + cells.map((cell, at) => cell.padStart(WIDTHS[at])).join(''))
const whole = (number) => (number === undefined ? '' : Math.round(number).toLocaleString('en'))

export function heading(title) {
  console.log()
  line(title, ['states', 'transitions', 'CPU s', 'MB'])
}

export function row(title, { states, transitions, seconds, megabytes }) {
  line(`  ${title}`, [whole(states), whole(transitions), seconds.toFixed(2), whole(megabytes)])
}

export function note(text) {
  console.log(`    ${text}`)
}

/** A missed target is news, and no error: the machine may be busy. */
export function target(title, figure, { atMost, atLeast }) {
  const met = figure <= atMost || figure >= atLeast
  const bound = atMost === undefined ? `at least ${atLeast}` : `at most ${atMost}`
  note(`${title}: ${Number(figure.toPrecision(3))} (${bound}: ${met ? 'met' : 'MISSED'})`)
}

/** A wrong result is an error. */
export function confirm(claim, holds) {
  note(`${claim}: ${holds ? 'yes' : 'NO'}`)
  if (!holds) process.exitCode = 1
}

export function sameCounts(one, other) {
  confirm('counts agree', one.states === other.states && one.transitions === other.transitions)
}
