export function download(name: string, pieces: string[]): void {
  const address = URL.createObjectURL(new Blob(pieces, { type: 'text/plain;charset=utf-8' }))
  Object.assign(document.createElement('a'), { href: address, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(address), 60_000)
}

/** False where the browser refuses, as it does on pages served without HTTPS. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text)
    return true
  } catch {
    return false
  }
}

export function stemOf(name: string): string {
  return name.replace(/\.\w+$/, '')
}
