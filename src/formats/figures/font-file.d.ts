/** The bundler turns the file into a `data:` address. */
declare module '*.woff?inline' {
  const address: string
  export default address
}
