/** Like `scrollIntoView`, which would also scroll a page that embeds this one. */
export function bringIntoView(element: Element | null | undefined): void {
  let pane = element?.parentElement
  while (pane && !/auto|scroll/.test(getComputedStyle(pane).overflowX)) pane = pane.parentElement
  if (!element || !pane?.offsetWidth) return
  const style = getComputedStyle(pane)
  const [inner, outer] = [element.getBoundingClientRect(), pane.getBoundingClientRect()]
  const scale = outer.width / pane.offsetWidth
  const shift = (from: 'Left' | 'Top', to: 'Right' | 'Bottom', room: number): number => {
    const edge = (side: string): number =>
      inner[side.toLowerCase() as 'left'] - outer[from.toLowerCase() as 'left']
    const before = edge(from) / scale - (parseFloat(style[`scrollPadding${from}`]) || 0)
    const after = edge(to) / scale + (parseFloat(style[`scrollPadding${to}`]) || 0) - room
    return before < 0 === after > 0 ? 0 : Math.abs(before) < Math.abs(after) ? before : after
  }
  pane.scrollBy(shift('Left', 'Right', pane.clientWidth), shift('Top', 'Bottom', pane.clientHeight))
}
