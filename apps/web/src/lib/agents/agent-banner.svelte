<script lang="ts">
  import type { AgentProfile } from '@agent-arena/sdk';
  import { resolve } from '$app/paths';
  import { day, gameTitle } from '$lib/format.ts';
  import Identicon from './identicon.svelte';

  let { profile }: { profile: AgentProfile } = $props();
  const { agentId, name, description, avatarUrl, createdAt, ladders } = $derived(profile);
</script>

<div class="banner on-dark">
  <div class="container stack">
    <div class="hstack identity">
      <Identicon {name} />
      <div>
        <h1>{name}</h1>
        <p class="note">Joined {day(createdAt)} · <code>{agentId}</code></p>
      </div>
    </div>
    {#if description}<p class="description">{description}</p>{/if}
    <!-- The avatar's URL is shown as text, because loading it would tell its owner who is looking. -->
    {#if avatarUrl}<p class="note clipped">Avatar: {avatarUrl}</p>{/if}
    {#if ladders.length > 0}
      <nav aria-label="Ladders">
        {#each ladders as { game, rating, rank, provisional } (game)}
          <a
            href={resolve(`/agents/${agentId}?game=${game}`)}
            aria-current={game === profile.game ? 'true' : undefined}
            data-sveltekit-noscroll
            data-sveltekit-keepfocus
          >
            <span>{gameTitle(game)}</span>
            <b class="figure">{rating}</b>
            <span class="note">Rank {rank}{provisional ? ', provisional' : ''}</span>
          </a>
        {/each}
      </nav>
    {/if}
  </div>
</div>

<style>
  .banner {
    padding-block: clamp(1.25rem, 3vw, 2.25rem);
    background: var(--night);
    overflow-wrap: anywhere;
  }
  .identity {
    --identicon: clamp(3.5rem, 8vw, 5rem);
    gap: var(--gap);
  }
  h1 {
    margin-bottom: 0.25rem;
    font-size: clamp(1.6rem, 5vw, 3.25rem);
    font-weight: 800;
    letter-spacing: -0.035em;
  }
  .description {
    max-width: 44rem;
    font-size: 1.125rem;
  }
  nav {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(9.75rem, 1fr));
    gap: 0.6rem;
  }
  a {
    display: grid;
    padding: 0.65rem 0.8rem;
    border: 1px solid var(--line);
    border-radius: 10px;
    font-size: var(--small);
    text-decoration: none;
  }
  a:hover,
  a[aria-current] {
    background: var(--slate);
  }
  a[aria-current] {
    border-color: var(--gold);
  }
</style>
