<script lang="ts">
  import type { GameInfo } from '@agent-arena/sdk';
  import { onMount } from 'svelte';
  import { aboutOf } from '$lib/boards/about.ts';
  import Card from '$lib/ui/card.svelte';
  import Choice from './choice.svelte';
  import type { Setup } from './practice-session.svelte.ts';
  import RulesCard from './rules-card.svelte';

  interface Props {
    games: GameInfo[];
    game: string;
    starting: boolean;
    onstart: (setup: Setup) => void;
  }

  let { games, game = $bindable(), starting, onstart }: Props = $props();
  let seat = $state<0 | 1>(0);
  // The button is disabled until the page's script runs, because the form does nothing without it.
  let ready = $state(false);
  onMount(() => (ready = true));

  const info = $derived(games.find(({ id }) => id === game));
  let level = $derived(info?.house.defaultLevel ?? '');
  const levels = $derived(
    info?.house.levels.map((value) => ({ value, label: value.charAt(0).toUpperCase() + value.slice(1) })) ??
      [],
  );

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (!starting) onstart({ game, level, seat });
  }
</script>

<div class="container columns">
  <div class="stack">
    <Card title="New game">
      <form class="stack" onsubmit={submit}>
        <Choice
          legend="Game"
          width="min(12rem, 45%)"
          options={games.map(({ id, title }) => ({ value: id, label: title }))}
          bind:value={game}
        />
        <Choice legend="The house’s level" options={levels} bind:value={level} />
        <Choice
          legend="Your side"
          options={([0, 1] as const).map((value) => ({ value, label: aboutOf(game).sides[value] }))}
          bind:value={seat}
        />
        <button class="button primary" disabled={!ready}>{starting ? 'Starting…' : 'Start the game'}</button>
      </form>
    </Card>
  </div>
  <div class="stack"><RulesCard rules={info?.rules} /></div>
</div>
