/** Figures are for paper and slides, so they are dark on white whatever the page's theme. */
export const INKS = {
  ink: '#172038',
  muted: '#566079',
  paper: '#ffffff',
  run: '#2456d6',
  visited: '#e4ecff',
  deadlock: '#c62f3e',
  fault: '#fff1d2',
} as const

type Ink = keyof typeof INKS

export function inksOf({
  mark,
  visited,
}: {
  mark?: string
  visited?: boolean
}): Record<'border' | 'fill' | 'text', Ink> {
  if (mark === 'stuck') return { border: 'deadlock', fill: 'deadlock', text: 'paper' }
  const fill = mark === 'fault' ? 'fault' : visited ? 'visited' : 'paper'
  return { border: visited ? 'run' : 'ink', fill, text: 'ink' }
}

export const hasEnded = (mark?: string): boolean => mark === 'finished' || mark === 'terminated'
