<script lang="ts">
  import type { AgentRecord } from '@agent-arena/sdk';
  import AgentName from '$lib/agents/agent-name.svelte';
  import { day, minute } from '$lib/format.ts';
  import BanButton from './ban-button.svelte';
  import ListingCard from './listing-card.svelte';
  import type { Listing, Moderation } from './moderation.svelte.ts';

  let {
    moderation,
    ...card
  }: { moderation: Moderation; title: string; listing: Listing<AgentRecord>; empty: string } = $props();
</script>

<ListingCard {moderation} {...card}>
  {#snippet about({ agentId, name, authorEmail, registeredFrom, createdAt, ban })}
    <AgentName {name} {agentId} />
    <p class="note">
      {authorEmail ?? agentId} · joined {day(createdAt)}{registeredFrom ? ` from ${registeredFrom}` : ''}
    </p>
    {#if ban}<p class="ban">Banned {minute(ban.at)}: {ban.reason}</p>{/if}
  {/snippet}
  {#snippet actions(agent)}<BanButton {moderation} {agent} />{/snippet}
</ListingCard>

<style>
  .ban {
    color: var(--loss);
    font-size: var(--small);
  }
</style>
