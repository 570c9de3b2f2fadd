// Explores the scheduler with pseuCo's interpreter, breadth first and with printed terms as keys.
import { createRequire } from 'node:module'

const { parser } = createRequire(import.meta.url)(process.argv[2])
const size = Number(process.argv[3])
const cyclers = [...Array(size).keys()]
const definitions = cyclers.flatMap((i) => {
  const pass = `go${(i + 1) % size}!`
  return [
    `Idle${i} := go${i}?.Ready${i}`,
    `Ready${i} := start${i}?.(${pass}.finish${i}?.Idle${i} + finish${i}?.${pass}.Idle${i})`,
  ]
})
const network = cyclers.map((i) => (i === 0 ? 'Ready0' : `Idle${i}`)).join(' | ')
const { system } = parser.parse(
  `${definitions.join('\n')}\n(${network}) \\ {${cyclers.map((i) => `go${i}`)}}`,
)

const before = process.cpuUsage()
const numbers = new Map([[system.toString(), 0]])
const queue = [system]
const edges = []
for (let state = 0; state < queue.length; state++) {
  for (const step of queue[state].getPossibleSteps(true)) {
    const target = step.perform()
    const key = target.toString()
    if (!numbers.has(key)) numbers.set(key, queue.push(target) - 1)
    edges.push(numbers.get(key))
  }
  queue[state] = undefined
}
const { user, system: kernel } = process.cpuUsage(before)
const exploring = (user + kernel) / 1e6
console.log(JSON.stringify({ states: numbers.size, transitions: edges.length, exploring }))
