import { lezer } from '@lezer/generator/rollup'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vitest/config'

// `vite build` writes the site, and `vite build --ssr` the command beside it.
export default defineConfig(({ isSsrBuild }) => ({
  // Relative addresses let the site live under any sub-path.
  base: './',
  plugins: [lezer(), react()],
  worker: { format: 'es', plugins: () => [lezer()] },
  // The command carries its libraries, so the package has nothing to install.
  ssr: isSsrBuild ? { noExternal: true } : {},
  build: isSsrBuild
    ? {
        outDir: 'dist',
        emptyOutDir: false,
        copyPublicDir: false,
        target: 'node20',
        license: { fileName: 'licenses.md' },
        rolldownOptions: { input: { cli: 'src/cli/main.ts' } },
      }
    : { outDir: 'dist/site', chunkSizeWarningLimit: 1600, license: { fileName: 'licenses.md' } },
  test: { include: ['src/**/*.test.ts'], testTimeout: 120_000 },
}))
