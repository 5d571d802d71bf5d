import type { Component } from 'svelte';
import type { About } from './boards.ts';

// A game's `{game id}/about.svelte` draws its icon, and exports what the site says about it.
const files = import.meta.glob<{ default: Component; about: About }>('./*/about.svelte', { eager: true });

export function iconOf(game: string): Component | undefined {
  return files[`./${game}/about.svelte`]?.default;
}

export function aboutOf(game: string): About & Required<Pick<About, 'sides' | 'hint'>> {
  const own = files[`./${game}/about.svelte`]?.about;
  return { sides: ['First', 'Second'], hint: 'Make your move under the position.', ...own };
}
