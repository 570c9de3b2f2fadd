import { spawn } from 'node:child_process'

/** Runs `work` with the address that the command prints, and then stops that server. */
export async function whileServing(cli, args, work) {
  const server = spawn(process.execPath, [cli, ...args, '--port', '0'])
  try {
    const address = await new Promise((resolve, reject) => {
      server.stdout.once('data', (line) => resolve(String(line).trim()))
      server.once('exit', (status) => reject(new Error(`The server ended with status ${status}.`)))
    })
    await work(address)
  } finally {
    server.kill()
  }
}
