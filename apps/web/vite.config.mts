import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

const fromRoot = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export default defineConfig({
  base: './',
  plugins: [react()],
  resolve: {
    alias: {
      '#election': fromRoot('libs/election/src/index.ts'),
      '#reports': fromRoot('libs/reports/src/index.ts'),
      '#protocol': fromRoot('libs/protocol/src/index.ts'),
    },
  },
  build: {
    outDir: fromRoot('dist/web'),
    emptyOutDir: true,
    reportCompressedSize: false,
    // The content security policy allows no font in a data: URL.
    assetsInlineLimit: 0,
    license: { fileName: 'licenses.txt' },
  },
});
