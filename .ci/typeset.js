// Hands exported figures to the programs that they are for: pdflatex, also through Beamer, and
// Graphviz. It leaves the sources and a PNG of each result in test-results/figures, to be looked at.
import { spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'vite'

const FOLDER = 'test-results/figures'
const server = await createServer({
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
})
const formats = await server.ssrLoadModule('/src/formats/index.ts')
const { diagramFor, example, explored, oddDiagram, proofOf, SPECIAL, walked } =
  await server.ssrLoadModule('/src/formats/figures/testing/specimens.ts')

function run(program, ...args) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: FOLDER,
    encoding: 'utf8',
  })
  if (error) throw new Error(`${program} did not run. docs/figures.md says what to install.`)
  if (status !== 0) throw new Error(/^! .*(\n.*){0,3}/m.exec(stdout)?.[0] ?? stderr)
  return { stdout, stderr }
}

function pdflatex(name, source) {
  writeFileSync(`${FOLDER}/${name}.tex`, source)
  run('pdflatex', '-interaction=nonstopmode', '-halt-on-error', '-no-shell-escape', `${name}.tex`)
  const flaw = /^(Missing character|Overfull \\[hv]box).*/m.exec(
    readFileSync(`${FOLDER}/${name}.log`, 'latin1'),
  )
  run('pdftoppm', '-png', '-scale-to', '1000', '-l', '3', `${name}.pdf`, name)
  if (flaw) throw new Error(flaw[0])
}

function graphviz(name, source) {
  writeFileSync(`${FOLDER}/${name}.dot`, source)
  const { stderr } = run('dot', '-Tpng', '-Gsize=14', `-o${name}.png`, `${name}.dot`)
  if (stderr) throw new Error(stderr)
}

/** The preamble is the one that the snippet asks for. */
function around(snippet, documentClass, body) {
  const preamble = snippet.match(/(?<=^% {3}).*/gm).join('\n')
  return `\\documentclass{${documentClass}}\n${preamble}\n\\usepackage{adjustbox}\n\\begin{document}\n${body}\n\\end{document}\n`
}
const slide = (snippet, body) =>
  around(snippet, 'beamer', `\\begin{frame}{A slide}\\centering\n${body}\\end{frame}`)
const fitted = (snippet) =>
  `\\begin{adjustbox}{max totalsize={\\textwidth}{0.8\\textheight}}\n${snippet}\\end{adjustbox}`

function whole(session, terms = false) {
  return diagramFor(session.scene({ mode: 'whole', terms }), session.stats())
}

function stepped(session, steps) {
  const { trace, current } = walked(session, steps)
  return diagramFor(session.scene({ mode: 'step' }), session.stats(), {
    current: current.key,
    visited: new Set(trace.map(({ target }) => target)),
    walked: new Set(trace.map(({ edge }) => edge)),
  })
}

const GRAPHS = {
  ccs: () => whole(example('ccs/lossy-protocol.ccs')),
  'ccs-run': () => stepped(example('ccs/abp-duplication.ccs'), 3),
  pi: () => whole(example('pi/printer.pi'), true),
  csp: () => whole(example('csp/migration.csp')),
  crowded: () => whole(example('ccs/scheduler.ccs')),
  long: () => whole(explored('C(n) = up.C(n + 1); init C(0);', { maxStates: 400 })),
  special: oddDiagram,
}

const lastProof = (session, steps) => walked(session, steps).derivation
const PROOFS = {
  ccs: () => lastProof(example('ccs/abp.ccs'), 2),
  pi: () => lastProof(example('pi/printer.pi'), 1),
  csp: () => lastProof(example('csp/csp-philosophers.csp'), 1),
  premises: () =>
    lastProof(explored('channel a\nP = [| {a} |] i : {0..11} @ a -> STOP', { language: 'csp' }), 1),
  deep: () => Array.from({ length: 60 }).reduce((proof) => proofOf([proofOf(), proof]), proofOf()),
  special: () => ({ ...proofOf([], SPECIAL), rule: SPECIAL, condition: [{ text: SPECIAL }] }),
}

function attempt(name, work, source) {
  try {
    work(name, source)
    console.log(`ok      ${name}`)
  } catch (error) {
    console.log(`FAILED  ${name}\n${error.message}`)
    process.exitCode = 1
  }
}

rmSync(FOLDER, { recursive: true, force: true })
mkdirSync(FOLDER, { recursive: true })
const chosen = (specimens, prefix) =>
  Object.entries(specimens)
    .map(([name, make]) => [`${prefix}-${name}`, make])
    .filter(([name]) => new RegExp(process.argv[2] ?? '').test(name))

for (const [name, make] of chosen(GRAPHS, 'graph')) {
  const diagram = await make()
  const snippet = formats.tikzSnippet(diagram)
  writeFileSync(`${FOLDER}/${name}.svg`, formats.graphSvg(diagram, await formats.loadFont()))
  writeFileSync(`${FOLDER}/${name}.mmd`, formats.mermaid(diagram))
  attempt(`${name}-tikz`, pdflatex, formats.tikzDocument(diagram))
  attempt(`${name}-beamer`, pdflatex, slide(snippet, fitted(snippet)))
  attempt(`${name}-dot`, graphviz, formats.placedDot(diagram))
}
for (const [name, file] of chosen(
  { ccs: 'ccs/abp.ccs', pi: 'pi/phone.pi', csp: 'csp/migration.csp' },
  'explored',
))
  attempt(`${name}-dot`, graphviz, [...example(file, { maxStates: 12 }).export('dot')].join(''))
for (const [name, make] of chosen(PROOFS, 'proof')) {
  const snippet = formats.proofSnippet(make())
  attempt(`${name}-standalone`, pdflatex, formats.proofDocument(make()))
  attempt(`${name}-article`, pdflatex, around(snippet, 'article', snippet))
  if (name === 'proof-pi')
    attempt(`${name}-beamer`, pdflatex, slide(snippet, `\\footnotesize\n${snippet}`))
}
await server.close()
