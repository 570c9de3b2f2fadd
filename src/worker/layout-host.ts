import { layOut, stress, type Dot, type Sketch } from '../layout'

let dot: Promise<Dot> | undefined

/** Graphviz is a megabyte, so it is fetched only once a graph needs it. */
async function loadDot(): Promise<Dot> {
  const viz = await (await import('@viz-js/viz')).instance()
  return (source) => JSON.parse(viz.renderString(source, { format: 'json0' }))
}

addEventListener('message', async ({ data }: MessageEvent<{ sketch: Sketch; quick: boolean }>) => {
  try {
    postMessage(
      data.quick ? stress(data.sketch) : await layOut(data.sketch, () => (dot ??= loadDot())),
    )
  } catch {
    // Graphviz gives up on a few graphs, and may be left broken. A plainer picture beats none.
    dot = undefined
    postMessage(stress(data.sketch))
  }
})
