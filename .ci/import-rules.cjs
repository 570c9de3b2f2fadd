// The arrows of docs/architecture.md: what each folder of src/ may import at run time.
const core = ['lts', 'syntax', 'calculi', 'analysis', 'formats', 'layout']
const allowed = {
  lts: [],
  syntax: [],
  calculi: ['syntax', 'lts'],
  analysis: ['syntax', 'lts'],
  formats: ['syntax', 'lts', 'layout'],
  layout: ['lts'],
  session: core,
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
        pathNot: '^src/($1/|[^/]+/index\\.ts$)',
      },
    ),
    forbid(
      'languages-share-only-common',
      { path: '^src/syntax/([^/]+)/' },
      { path: '^src/syntax/[^/]+/', pathNot: '^src/syntax/($1|common)/' },
    ),
    forbid(
      'calculi-share-only-data',
      { path: '^src/calculi/([^/]+)/' },
      { path: '^src/calculi/[^/]+/', pathNot: '^src/calculi/($1|data)/' },
    ),
    forbid(
      'the-page-never-loads-the-engine',
      { path: '^src/worker/', pathNot: ['^src/worker/host\\.ts$'] },
      { path: '^src/session/', dependencyTypesNot: ['type-only'] },
    ),
    forbid('node-only-in-cli', { pathNot: ['^src/cli/'] }, { dependencyTypes: ['core'] }),
    forbid('codemirror-only-in-editor', { pathNot: ['^src/ui/editor/'] }, { path: '@codemirror/' }),
    forbid('no-test-code-in-source', {}, { path: tests }),
    forbid('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: '\\.grammar',
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
}
