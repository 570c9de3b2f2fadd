import { useMemo, type ReactNode } from 'react'
import { encode } from 'uqr'

/** Missing if the text is too long for any QR code. */
function modulesOf(text: string): boolean[][] | undefined {
  try {
    return encode(text, { ecc: 'L', border: 3 }).data
  } catch {
    return undefined
  }
}

export function QrCode({ link }: { link: string }): ReactNode {
  const rows = useMemo(() => modulesOf(link), [link])
  if (!rows)
    return (
      <p className="no-code">
        This model is too long for a QR code. Put its link on the course page instead.
      </p>
    )
  const squares = rows.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')))
  // Scanners want dark on light in either theme.
  return (
    <svg
      className="qr"
      role="img"
      aria-label="QR code of the link to this state"
      viewBox={`0 0 ${rows.length} ${rows.length}`}
      shapeRendering="crispEdges"
    >
      <rect width="100%" height="100%" fill="#fff" />
      <path d={squares.join('')} fill="#000" />
    </svg>
  )
}
