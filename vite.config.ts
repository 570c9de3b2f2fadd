import { lezer } from '@lezer/generator/rollup'
import react from '@vitejs/plugin-react'
import { VitePWA } from 'vite-plugin-pwa'
import { defineConfig } from 'vitest/config'

const offline = () =>
  VitePWA({
    // src/ui/state/offline.ts registers the worker.
    injectRegister: false,
    manifest: {
      name: 'Tauscope',
      short_name: 'Tauscope',
      description: 'A visual explorer of labelled transition systems',
      theme_color: '#2456d6',
      icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
    },
    workbox: {
      globPatterns: ['**/*.{html,js,css,svg,woff2}'],
      clientsClaim: true,
      inlineWorkboxRuntime: true,
      // Other pages may live under the same path.
      navigateFallback: null,
      ignoreURLParametersMatching: [/./],
    },
  })

// `vite build` writes the site, and `vite build --ssr` the command beside it.
export default defineConfig(({ isSsrBuild }) => ({
  // Relative addresses let the site live under any sub-path.
  base: './',
  plugins: [lezer(), react(), !isSsrBuild && offline()],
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
