import type { Dot } from './layers'

/** Graphviz is a megabyte, so it is fetched only once a graph needs it. */
export async function loadDot(): Promise<Dot> {
  const viz = await (await import('@viz-js/viz')).instance()
  return (source) => JSON.parse(viz.renderString(source, { format: 'json0' }))
}
