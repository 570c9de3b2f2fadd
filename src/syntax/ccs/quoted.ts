// A channel in double quotes has any text as its label, so that graphs from elsewhere keep theirs.
// The engine knows it with its quotes, which keep its brackets from being taken for indices.

const VALUE = String.raw`(?:0|-?[1-9]\d{0,14}|_bot|(?!(?:not|tau)\b)[A-Za-z]\w*)`
const ACTION = new RegExp(
  String.raw`^'?(?!tau(?![\w'#^-]))[a-z][\w'#^-]*(?:\[${VALUE}\])*(?:\(${VALUE}(?:,${VALUE})*\))?$`,
)

/** Whether an action without quotes can have this label. */
export function isPlainLabel(label: string): boolean {
  return label.length < 1000 && ACTION.test(label)
}

export function quotedChannel(label: string): string {
  return `"${label.replace(/["\\]/g, '\\$&')}"`
}

/** How a channel reads in a label. The quotes stay where they alone tell it from another action. */
export function unquoted(channel: string): string {
  if (!channel.startsWith('"') || !channel.endsWith('"')) return channel
  const label = channel.slice(1, -1).replace(/\\(["\\])/g, '$1')
  return isPlainLabel(label) || label === 'tau' ? channel : label
}
