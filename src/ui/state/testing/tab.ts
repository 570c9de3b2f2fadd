import { onTestFinished, TestRunner } from 'vitest'
import { serve } from '../../../worker/host/host'
import { commandFor } from '../commands'
import { createController } from '../controller'
import { startClock } from './clock'

export function storage(room = Infinity) {
  const entries = new Map()
  return {
    entries,
    get length() {
      return entries.size
    },
    key: (index) => [...entries.keys()][index],
    getItem: (key) => entries.get(key) ?? null,
    removeItem: (key) => entries.delete(key),
    setItem(key, value) {
      if (!entries.has(key) && entries.size >= room)
        throw new DOMException('', 'QuotaExceededError')
      entries.set(key, value)
    },
  }
}

const tick = () => new Promise((resolve) => setImmediate(resolve))

/** A real host behind a port that copies its messages, as a worker's does. */
export function connect() {
  startClock()
  const pending = new Set()
  let alive = true
  const host = {
    postMessage(message) {
      const data = structuredClone(message)
      setImmediate(() => {
        if (data.kind !== 'progress') pending.delete(data.job)
        if (alive) port.onmessage?.({ data })
      })
    },
  }
  const port = {
    pending,
    postMessage(message) {
      const data = structuredClone(message)
      pending[data.kind === 'call' ? 'add' : 'delete'](data.job)
      setImmediate(() => alive && host.onmessage({ data }))
    },
    terminate() {
      for (const job of pending) host.onmessage({ data: { kind: 'cancel', job } })
      pending.clear()
      alive = false
    },
  }
  onTestFinished(port.terminate)
  serve(host)
  return port
}

/** A browser tab without a browser: the controller, a host, a history and a storage. */
export class Tab {
  entries = []
  index = 0
  downloads = []

  constructor(hash, { shelf = storage(), persist = async () => true } = {}) {
    startClock()
    Object.assign(this, { shelf, persist })
    this.entries = [{ hash, state: null }]
    this.load(true)
  }

  static async open(address, options = undefined) {
    const tab = new Tab(address.slice(address.search(/#|$/)), options)
    await tab.idle()
    return tab
  }

  static source(text, options = undefined) {
    return Tab.open(`#src=${encodeURIComponent(text)}`, options)
  }

  load(fresh) {
    const entry = (state, _, url) => ({ hash: /#.*|$/.exec(url)[0], state: structuredClone(state) })
    const now = () => this.entries[this.index]
    const alive = (this.alive = {})
    const page = createController({
      spawn: () => (this.port = connect()),
      storage: () => this.shelf,
      persist: this.persist,
      history: {
        get state() {
          return now().state
        },
        back: () => setImmediate(() => page.history.arrive(this.entries[--this.index].state)),
        pushState: (...args) => this.entries.splice(++this.index, Infinity, entry(...args)),
        replaceState: (...args) =>
          alive === this.alive && (this.entries[this.index] = entry(...args)),
      },
      location: {
        get hash() {
          return now().hash
        },
        href: 'app/',
        pathname: 'app/',
        search: '',
      },
      isNarrow: () => false,
      fillScreen() {},
      download: (name, contents) => this.downloads.push(new File(contents, name)),
    })
    Object.assign(this, page, { page })
    page.history.start(fresh)
  }

  /** Waits until the session has caught up with the document, and the host has nothing to do. */
  async idle() {
    await this.session.ready()
    for (let quiet = 0; quiet < 3; quiet = this.port.pending.size > 0 ? 0 : quiet + 1) await tick()
  }

  async does(action) {
    await action
    await this.idle()
  }

  async until(condition) {
    const { signal } = TestRunner.getCurrentTest().context
    while (!condition(this.session.state)) await tick().then(() => signal.throwIfAborted())
  }

  async reload() {
    this.history.save()
    this.port.terminate()
    this.load(false)
    await this.idle()
  }

  async go(entries) {
    this.history.save()
    this.index += entries
    await this.does(this.history.arrive(this.entries[this.index].state))
  }

  type(text) {
    return this.does(this.document.edit(text))
  }

  replace(old, text) {
    if (!this.document.state.text.includes(old)) throw new Error(`The text has no ${old}`)
    return this.type(this.document.state.text.replace(old, text))
  }

  /** As fast as keys can come. */
  press(...keys) {
    const run = (key) => commandFor(this.page, key, 'page')?.run(this.page, key)
    return this.does(Promise.all(keys.map(run)))
  }

  choose(subject) {
    return this.does(this.document.choose(subject))
  }

  /** Drags the drawn state of that number. */
  drag(number, at) {
    const { key } = this.session.state.scene.nodes.find((node) => node.number === number)
    return this.does(this.session.exploration.pin({ [key]: at }))
  }

  get trace() {
    return this.session.state.walk.trace.map(({ name }) => name)
  }

  get cursor() {
    return this.session.state.walk.cursor
  }

  get enabled() {
    return this.session.state.walk.current.choices.map(({ name }) => name)
  }

  get notice() {
    return this.layout.state.notice?.text
  }

  get models() {
    this.library.keep()
    return this.library.workspace.list().map(({ snapshot }) => snapshot.name)
  }
}
