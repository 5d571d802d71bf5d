import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';

const api = `http://localhost:${process.env.ARENA_PORT ?? 3000}`;

export default defineConfig(({ command }) => ({
  plugins: [sveltekit()],
  // The content security policy refuses data: addresses.
  build: { assetsInlineLimit: 0 },
  // Left outside the bundle, SvelteKit's `cookie` would resolve to the newer one that Fastify brings.
  ssr: { noExternal: command === 'build' ? ['cookie'] : [] },
  server: { proxy: { '/trpc': { target: api, ws: true }, '/api': api } },
}));
