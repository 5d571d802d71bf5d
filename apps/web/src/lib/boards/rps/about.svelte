<script lang="ts" module>
  import type { ViewOf } from '@agent-arena/sdk';
  import type { About } from '../boards.ts';

  const word = (hand: string | null) => (hand ? hand.charAt(0) + hand.slice(1).toLowerCase() : 'None');

  export const about: About = {
    sides: ['Left', 'Right'],
    hint: 'Pick a hand. It is sealed and revealed for you.',
    moves: (view) =>
      (view as ViewOf<'rps'>).rounds.map(({ moveA, moveB }) => `${word(moveA)} – ${word(moveB)}`),
  };
</script>

<circle class="a" cx="16" cy="10" r="4.75" />
<rect class="chalk" x="6" y="17" width="8" height="9.5" rx="1.5" />
<path class="b line" d="m19 18 6.5 7.5m0-7.5-6.5 7.5" />
