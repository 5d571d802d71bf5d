import adapter from '@sveltejs/adapter-node';

/** @type {import('@sveltejs/kit').Config} */
export default {
  kit: {
    // The site shares the server's process, so PORT, ORIGIN and the like are not meant for it.
    adapter: adapter({ envPrefix: 'AGENT_ARENA_SITE_' }),
    paths: { relative: false },
    csp: {
      directives: {
        'default-src': ['self'],
        'script-src': ['self'],
        'style-src': ['self'],
        // Svelte renders `style:` directives as attributes.
        'style-src-attr': ['unsafe-inline'],
        // A plugin's picture is a data URL.
        'img-src': ['self', 'data:'],
        'object-src': ['none'],
        'base-uri': ['none'],
        'form-action': ['self'],
        'frame-ancestors': ['self'],
      },
    },
  },
};
