// The arrows of docs/architecture.md: what each folder of src/ may import at run time.
const core = [
  'collections',
  'lts',
  'network',
  'theories',
  'syntax',
  'calculi',
  'analysis',
  'formats',
  'layout',
]
const allowed = {
  collections: [],
  lts: ['collections'],
  network: ['lts', 'collections'],
  theories: ['lts'],
  syntax: [],
  calculi: ['analysis', 'syntax', 'network', 'theories', 'lts', 'collections'],
  analysis: ['syntax', 'theories', 'lts', 'collections'],
  formats: ['syntax', 'lts', 'layout', 'collections'],
  layout: ['lts', 'collections'],
  session: core.filter((folder) => !['network', 'theories'].includes(folder)),
  cli: ['session', 'formats', 'syntax', 'lts'],
  worker: ['session', 'layout'],
  ui: ['worker', 'syntax', 'formats', 'layout'],
}
const tests = '\\.test\\.ts$|/testing/'
const forbid = (name, from, to) => ({
  name,
  severity: 'error',
  from: { ...from, pathNot: [tests, ...(from.pathNot ?? [])] },
  to,
})

module.exports = {
  forbidden: [
    ...Object.entries(allowed).map(([folder, others]) =>
      forbid(
        `${folder}-direction`,
        { path: `^src/${folder}/` },
        {
          path: '^src/',
          pathNot: `^src/(${[folder, ...others].join('|')})`,
          ...(['ui', 'worker'].includes(folder) && { dependencyTypesNot: ['type-only'] }),
        },
      ),
    ),
    forbid(
      'through-the-index',
      { path: '^src/([^/]+)/' },
      {
        path: `^src/(${[...core, 'session'].join('|')})/`,
        pathNot: '^src/($1/|([^/]+|syntax/[^/]+)/index\\.ts$)',
      },
    ),
    forbid(
      'languages-share-only-common',
      { path: '^src/syntax/([^/]+)/' },
      { path: '^src/syntax/[^/]+/', pathNot: '^src/syntax/($1|common|formulas)/' },
    ),
    forbid(
      'calculi-share-only-data-and-formulas',
      { path: '^src/calculi/([^/]+)/' },
      { path: '^src/calculi/[^/]+/', pathNot: '^src/calculi/($1|data|formulas)/' },
    ),
    forbid(
      'the-page-never-loads-the-engine',
      { path: '^src/worker/', pathNot: ['^src/worker/host/'] },
      { path: '^src/session/', dependencyTypesNot: ['type-only'] },
    ),
    forbid('node-only-in-cli', { pathNot: ['^src/cli/'] }, { dependencyTypes: ['core'] }),
    forbid('codemirror-only-in-editor', { pathNot: ['^src/ui/editor/'] }, { path: '@codemirror/' }),
    forbid('no-test-code-in-source', {}, { path: tests }),
    forbid('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: '\\.grammar|^scripts/',
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
}
