// Loaded before a measured Node program, to report its peak memory in kB.
import { writeSync } from 'node:fs'

process.on('exit', () => writeSync(2, `\npeak ${process.resourceUsage().maxRSS}\n`))
