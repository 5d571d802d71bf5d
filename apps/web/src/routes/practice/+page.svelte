<script lang="ts">
  import { onMount } from 'svelte';
  import { page } from '$app/state';
  import { messageOf } from '$lib/format.ts';
  import { getArenaConnection } from '$lib/live.svelte.ts';
  import PracticeGame from '$lib/practice/practice-game.svelte';
  import { savedGame, saveGame, type SavedGame, type Setup } from '$lib/practice/practice-session.svelte.ts';
  import SetupForm from '$lib/practice/setup-form.svelte';
  import Headline from '$lib/ui/headline.svelte';
  import PageTitle from '$lib/ui/page-title.svelte';

  let { data } = $props();
  let saved = $state.raw<SavedGame>();
  let starting = $state(false);
  let failure = $state<string>();

  const connection = getArenaConnection();
  const games = $derived(data.games.filter(({ seats }) => seats.min === 2));
  const infoOf = (game: string | null) => games.find(({ id }) => id === game);
  let game = $derived((infoOf(page.url.searchParams.get('game')) ?? games[0])?.id ?? '');

  onMount(() => (saved = savedGame()));

  async function start({ game, level, seat }: Setup): Promise<void> {
    if (starting) return;
    starting = true;
    failure = undefined;
    try {
      saved = { game, level, seat, ...(await connection.arena.practice.start(game, { level, seat })) };
      saveGame(saved);
    } catch (error) {
      failure = messageOf(error);
    } finally {
      starting = false;
    }
  }

  function leave(): void {
    saved = failure = undefined;
    saveGame(undefined);
  }
</script>

<PageTitle title="Practice" description="Play any of the arena’s games against the house, with no account." />

<Headline title="Practice">
  <p class="note">Play the house: unrated, with no account.</p>
</Headline>
{#if failure}<p class="container" role="alert">The game could not start. {failure}</p>{/if}

{#if saved}
  {@const current = saved}
  {@const asked = infoOf(page.url.searchParams.get('game'))}
  {#if asked && asked.id === game && game !== current.game}
    <p class="container" role="status">You have another game open. Leave it to play {asked.title}.</p>
  {/if}
  {#key current.matchId}
    <PracticeGame
      saved={current}
      rules={infoOf(current.game)?.rules}
      onagain={() => start(current)}
      onleave={leave}
    />
  {/key}
{:else}
  <SetupForm {games} bind:game {starting} onstart={start} />
{/if}

<style>
  [role] {
    margin-top: var(--gap);
    font-weight: 600;
  }
</style>
