<script lang="ts">
  import type { AgentFile } from '@agent-arena/sdk';
  import AgentName from '$lib/agents/agent-name.svelte';
  import { day, minute } from '$lib/dates.ts';
  import BanButton from './ban-button.svelte';
  import type { Docket } from './docket.svelte.ts';
  import ListingCard from './listing-card.svelte';
  import type { Listing } from './listing.svelte.ts';

  let { docket, ...card }: { docket: Docket; title: string; listing: Listing<AgentFile>; empty: string } =
    $props();
</script>

<ListingCard {docket} {...card}>
  {#snippet about({ agentId, name, authorEmail, registeredFrom, createdAt, ban })}
    <AgentName {name} {agentId} />
    <p class="note">
      {authorEmail ?? agentId} · joined {day(createdAt)}{registeredFrom ? ` from ${registeredFrom}` : ''}
    </p>
    {#if ban}<p class="ban">Banned {minute(ban.at)}: {ban.reason}</p>{/if}
  {/snippet}
  {#snippet actions(agent)}<BanButton {docket} {agent} />{/snippet}
</ListingCard>

<style>
  .ban {
    color: var(--loss);
    font-size: var(--small);
  }
</style>
