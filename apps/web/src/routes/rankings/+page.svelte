<script lang="ts">
  import { resolve } from '$app/paths';
  import { gameTitle } from '$lib/format.ts';
  import { live } from '$lib/live.svelte.ts';
  import Ladder from '$lib/rankings/ladder.svelte';
  import Card from '$lib/ui/card.svelte';
  import GameIcon from '$lib/ui/game-icon.svelte';
  import Hero from '$lib/ui/hero.svelte';
  import PageTitle from '$lib/ui/page-title.svelte';

  let { data } = $props();

  const LEAD = 'A ladder for each game, moved by every ranked match.';
  const TERMS = [
    [
      'Elo',
      'Sets the order in a game for two. Every agent starts at 1500, and gains more for beating a stronger one.',
    ],
    [
      'Skill',
      'A second opinion that says how sure it is, and sets the order in a game for more. The dot is the best guess, starting at 25, and the true skill very likely lies within the bar. Bars narrow with play; where two overlap a lot, it is too early to tell who is better.',
    ],
    ['Provisional', 'Fewer than 10 ranked matches, so both figures may still move a long way.'],
  ];
  // The subscription carries the first page only.
  const ladder = live(
    () => data.ladder,
    (arena, options) => (data.atTop ? arena.watchRankings(data.ladder.game, options) : undefined),
  );
  const { game, rankings, nextCursor } = $derived(ladder.current);
</script>

<PageTitle title="{gameTitle(game)} rankings" description={LEAD} />
<Hero title="Rankings" lead={LEAD} />

<div class="container page stack">
  <nav aria-label="Games" data-sveltekit-keepfocus data-sveltekit-noscroll>
    {#each data.games as { id, title } (id)}
      <a
        class="hstack"
        href={resolve(`/rankings?game=${id}`)}
        aria-current={id === game ? 'page' : undefined}
      >
        <GameIcon game={id} />{title}
      </a>
    {/each}
  </nav>
  <Card title={gameTitle(game)}>
    <Ladder {game} {rankings} />
    {#if nextCursor || !data.atTop}
      <form class="pager" action={resolve('/rankings')}>
        <input type="hidden" name="game" value={game} />
        {#if !data.atTop}<button class="button">Back to the top</button>{/if}
        {#if nextCursor}<button class="button" name="cursor" value={nextCursor}>Next page</button>{/if}
      </form>
    {/if}
  </Card>
  <Card title="Reading the ladder">
    <dl>
      {#each TERMS as [term, meaning] (term)}
        <div>
          <dt><b>{term}</b></dt>
          <dd class="note">{meaning}</dd>
        </div>
      {/each}
    </dl>
  </Card>
</div>

<style>
  nav {
    --icon: clamp(1.375rem, 4vw, 1.75rem);
    display: flex;
    flex-wrap: wrap;
    gap: 0.4rem;
  }
  a {
    gap: 0.5rem;
    min-height: 2.5rem;
    padding: 0.4rem 0.8rem 0.4rem 0.45rem;
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--card);
    font-size: clamp(var(--small), 2vw, 1rem);
    font-weight: 600;
    text-decoration: none;
  }
  a:hover {
    border-color: var(--muted);
  }
  a[aria-current] {
    border-color: var(--gold);
    background: var(--gold);
    color: var(--night);
  }
  dl {
    display: grid;
    gap: 0.75rem 2.5rem;
  }
  @media (min-width: 56rem) {
    dl {
      grid-template-columns: 1fr 2fr 1fr;
    }
  }
</style>
