<script lang="ts">
  import { resolve } from '$app/paths';
  import { gameTitle, minute } from '$lib/format.ts';
  import { modeLabel, pairing } from '$lib/matches/labels.ts';
  import AgentList from '$lib/moderation/agent-list.svelte';
  import Confirmation from '$lib/moderation/confirmation.svelte';
  import FlagList from '$lib/moderation/flag-list.svelte';
  import ListingCard from '$lib/moderation/listing-card.svelte';
  import { Moderation } from '$lib/moderation/moderation.svelte.ts';
  import OperatorCard from '$lib/operator/operator-card.svelte';
  import Card from '$lib/ui/card.svelte';
  import EmptyState from '$lib/ui/empty-state.svelte';
  import Hero from '$lib/ui/hero.svelte';
  import PageTitle from '$lib/ui/page-title.svelte';

  const LEAD = 'Review flags, ban and unban agents, and abort matches.';
  const moderation = new Moderation();
  let search = $state('');

  function find(event: SubmitEvent): void {
    event.preventDefault();
    void moderation.find(search);
  }
</script>

<PageTitle title="Moderation" description={LEAD} />
<svelte:head><meta name="robots" content="noindex" /></svelte:head>
<Hero title="Moderation" lead={LEAD} />

<div class="container columns">
  <div class="stack side">
    <OperatorCard admin={moderation.admin}>
      {#if moderation.open}
        <form class="stack" role="search" onsubmit={find}>
          <label>Name, id or email <input type="search" maxlength="254" bind:value={search} /></label>
          <div class="buttons">
            <button class="button primary">Find agent</button>
            <button class="button" type="button" onclick={() => moderation.refresh()}>Refresh</button>
          </div>
        </form>
      {/if}
    </OperatorCard>
  </div>
  <div class="stack">
    {#if moderation.open}
      {#if moderation.search !== undefined}
        <AgentList {moderation} title="Found" listing={moderation.found} empty="No agent matches that." />
      {/if}
      <FlagList {moderation} />
      <ListingCard
        {moderation}
        title="Running matches"
        listing={moderation.running}
        empty="No match is running."
      >
        {#snippet about(match)}
          <a href={resolve('/matches/[id]', { id: match.id })}><b>{pairing(match)}</b></a>
          <p class="note">{gameTitle(match.game)} · {modeLabel(match)} · since {minute(match.startedAt)}</p>
        {/snippet}
        {#snippet actions(match)}
          <button class="button" aria-label="Abort {pairing(match)}" onclick={() => moderation.abort(match)}>
            Abort
          </button>
        {/snippet}
      </ListingCard>
      <AgentList {moderation} title="Banned" listing={moderation.banned} empty="Nobody is banned." />
    {:else}
      <Card title="For the operator only">
        <EmptyState title="Enter the admin token">
          It is ARENA_ADMIN_TOKEN, or the file admin-token in the data folder. It is kept for this tab only.
        </EmptyState>
      </Card>
    {/if}
  </div>
</div>

<p class="sr-only" role="status">{moderation.done}</p>
{#if moderation.pending}<Confirmation {moderation} pending={moderation.pending} />{/if}

<style>
  .buttons {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 0.6rem;
  }
  @media (min-width: 56rem) {
    .side {
      order: 1;
    }
  }
</style>
