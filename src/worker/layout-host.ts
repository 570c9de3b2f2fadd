import { layOut, loadDot, stress, type Dot, type Sketch } from '../layout'

let dot: Promise<Dot> | undefined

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
