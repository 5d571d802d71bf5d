<script lang="ts" module>
  import type { ViewOf } from '@agent-arena/sdk';
  import type { About } from '../boards.ts';

  export const about: About = {
    sides: ['Orange', 'Blue'],
    hint: 'Pick a unit that has not fought. It is sealed and revealed for you.',
    moves: (view) =>
      (view as ViewOf<'mana'>).rounds.map(({ unitIndexes: [a, b] }) => `Unit ${a} – Unit ${b}`),
  };
</script>

<path class="b" d="M16 5.5 25 8.5V16c0 5-3.6 8.7-9 11-5.4-2.3-9-6-9-11V8.5z" />
<path class="chalk" d="m17.5 9-6 8.5h4l-1 6 6-8.5h-4z" />
