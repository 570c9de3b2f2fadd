// Lists the licences of all that a build bundles. Vite's own list leaves out the workers.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const MIT_TERMS = /Permission is hereby granted[^]*/.exec(readFileSync('LICENSE', 'utf8'))[0].trim()
const mit = (holders) => `${holders}\n\n${MIT_TERMS}`

/** Viz.js comes without a licence file, and holds other projects compiled to WebAssembly. */
function insideViz(folder, version) {
  const provenance = readFileSync(join(folder, 'lib/provenance.json'), 'utf8')
  const [graphviz, expat, emscripten] = [
    /graphviz-([\d.]+)\.tar/,
    /expat-([\d.]+)\.tar/,
    /emsdk@([\d.]+)/,
  ].map((pattern) => pattern.exec(provenance)[1])
  return [
    [`@viz-js/viz ${version} (MIT)`, mit('Copyright (c) Michael Daines')],
    [
      `Graphviz ${graphviz}, inside @viz-js/viz (Eclipse Public License)`,
      `Copyright (c) AT&T Intellectual Property and the Graphviz contributors

Graphviz is included as object code, just as Viz.js distributes it, under the Eclipse Public License:
https://graphviz.org/license/. Its source, with the text of that licence, is at
https://gitlab.com/graphviz/graphviz/-/tree/${graphviz}.

Its contributors give no warranties or conditions of any kind, express or implied, including those of
title, non-infringement, merchantability and fitness for a particular purpose. They are not liable for
any damages, whether direct, indirect, special, incidental or consequential, such as lost profits. Any
terms of Tauscope that differ from that licence are offered by the authors of Tauscope alone.`,
    ],
    [
      `Expat ${expat}, inside @viz-js/viz (MIT)`,
      mit(
        'Copyright (c) Thai Open Source Software Center Ltd and Clark Cooper\nCopyright (c) Expat maintainers',
      ),
    ],
    [
      `The Emscripten ${emscripten} runtime, with musl, inside @viz-js/viz (MIT)`,
      `${mit('Copyright (c) Emscripten authors\nCopyright (c) Rich Felker, et al.')}

Its C++ library is LLVM's, under Apache-2.0 WITH LLVM-exception, which asks for no notice in object code.`,
    ],
  ]
}

function entriesOf(folder) {
  const { name, version, license, author } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  )
  if (name === '@viz-js/viz') return insideViz(folder, version)
  const title = `${name} ${version} (${license})`
  const file = readdirSync(folder).find((entry) => /^(licen[sc]e|copying)/i.test(entry))
  if (file) return [[title, readFileSync(join(folder, file), 'utf8').trim()]]
  if (license === 'MIT')
    return [[title, mit(`Copyright (c) ${author?.name ?? author ?? `the authors of ${name}`}`)]]
  throw new Error(`${title} is bundled, but comes without the text of its licence.`)
}

/** `collect` goes into the build of each worker, and `write` into the main one. */
export function licenses(alsoBundled = []) {
  const folders = new Set(alsoBundled.map((name) => join(process.cwd(), 'node_modules', name)))
  function note(bundle) {
    for (const id of Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? [])) {
      const folder = /^[^\0]*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/.exec(id)?.[0]
      if (folder) folders.add(folder)
    }
  }
  return {
    collect: () => ({ name: 'collect-licenses', generateBundle: (_, bundle) => note(bundle) }),
    write: () => ({
      name: 'write-licenses',
      generateBundle(_, bundle) {
        note(bundle)
        const sections = [...folders]
          .sort()
          .flatMap(entriesOf)
          .map(([title, text]) => `## ${title}\n\n${text}\n`)
        const source = ['# Licences of what Tauscope bundles\n', ...new Set(sections)].join('\n')
        this.emitFile({ type: 'asset', fileName: 'licenses.md', source })
      },
    }),
  }
}
