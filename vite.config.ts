import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { publishSchemas } from './scripts/json-schemas';
import { oneFile } from './scripts/one-file';
import { preparedSolves } from './scripts/prepared-solves.js';

/** The browsers that public/browser-check.js lets in. Vite's own choice moves on with each of its releases. */
const BROWSERS = ['safari16.4', 'ios16.4', 'chrome111', 'edge111', 'firefox115'];

const POLICY = [
  "default-src 'self'",
  // HiGHS is WebAssembly. This allows compiling it, and no eval of JavaScript.
  "script-src 'self' 'wasm-unsafe-eval'",
  // Charts colour their marks with style attributes.
  "style-src 'self' 'unsafe-inline'",
  // A chart becomes a PNG by way of an image.
  "img-src 'self' blob: data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** In the page itself, as a static host may send no headers. The development server needs a looser page. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY }, injectTo: 'head-prepend' },
  ],
};

const offline = VitePWA({
  registerType: 'prompt',
  injectRegister: false,
  includeManifestIcons: false,
  manifest: {
    name: 'Busbar',
    short_name: 'Busbar',
    description: 'Plan an electric bus system together with the power grid that feeds it.',
    theme_color: '#12222c',
    background_color: '#12222c',
    icons: [
      { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
    ],
  },
  workbox: {
    globPatterns: ['**/*'],
    globIgnores: ['manifest.webmanifest'],
    maximumFileSizeToCacheInBytes: 16 * 2 ** 20,
    // The first visit is then ready for offline use without a reload.
    clientsClaim: true,
    // Only the app's own address is answered with the page; the host may serve other things below it.
    navigateFallback: null,
    // That would delete every store whose address starts with ours, such as that of a copy in a folder below.
    cleanupOutdatedCaches: false,
    ignoreURLParametersMatching: [/.*/],
    inlineWorkboxRuntime: true,
  },
});

export default defineConfig({
  base: './',
  plugins: [svelte(), preparedSolves(), publishSchemas, contentSecurityPolicy, oneFile(BROWSERS), offline],
  // Each worker is one file. A lazy chunk would import its worker's entry, which WebKit then runs a second time.
  worker: { format: 'es', rolldownOptions: { output: { codeSplitting: false } } },
  optimizeDeps: { include: ['highs', 'comlink'] },
  build: { outDir: 'dist/site', target: BROWSERS },
});
