// Explores a model with the library, afresh each time, and prints the CPU time of each exploration.
// Arguments: the model's file, how often, and the options of `load` and `open`.
import { readFileSync } from 'node:fs'
import { extname } from 'node:path'
import { finish, load } from 'tauscope'

const [file, times, json] = process.argv.slice(2)
const options = { language: extname(file).slice(1), ...JSON.parse(json) }

let stats
const explorations = Array.from({ length: Number(times) }, () => {
  const session = load(readFileSync(file, 'utf8'), options).open(options)
  const before = process.cpuUsage()
  stats = finish(session.explore({ maxStates: Infinity }))
  const { user, system } = process.cpuUsage(before)
  return (user + system) / 1e6
})
console.log(JSON.stringify({ states: stats.states, transitions: stats.transitions, explorations }))
