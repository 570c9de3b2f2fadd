/** Sharp on a projector, and within what the smallest browsers allow a canvas. */
const [SCALE, MAX_SIDE, MAX_AREA] = [3, 16_000, 16_000_000]

export const addressOf = (svg: string): string =>
  `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`

export async function pngOf(svg: string): Promise<Blob> {
  const image = Object.assign(new Image(), { src: addressOf(svg) })
  await image.decode()
  const { width, height } = image
  const scale = Math.min(
    SCALE,
    MAX_SIDE / Math.max(width, height),
    Math.sqrt(MAX_AREA / (width * height)),
  )
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale))
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height)
  return canvas.convertToBlob({ type: 'image/png' })
}
