<script lang="ts">
  import type { Flag } from '@agent-arena/sdk';
  import { resolve } from '$app/paths';
  import AgentName from '$lib/agents/agent-name.svelte';
  import { minute } from '$lib/format.ts';
  import BanButton from './ban-button.svelte';
  import ListingCard from './listing-card.svelte';
  import type { Moderation } from './moderation.svelte.ts';

  let { moderation }: { moderation: Moderation } = $props();

  function describe({ policy, evidence: { count, outOf, opponents, owner } }: Flag): string {
    if (policy === 'timeouts') return `Timed out in ${count} matches running.`;
    const source = policy === 'one-owner' ? `agents of ${owner}` : opponents[0]?.name;
    return `${count} of its last ${outOf} ranked wins were over ${source}.`;
  }
</script>

<ListingCard
  {moderation}
  title="Flags"
  listing={moderation.flags}
  empty="No agent is flagged."
  remark={moderation.upToDate ? undefined : 'Some recent matches are still to be examined'}
>
  {#snippet about(flag)}
    {@const { agent, evidence, raisedAt } = flag}
    <AgentName name={agent.name} agentId={agent.agentId} />
    <p>{describe(flag)}</p>
    {#each evidence.opponents as { agentId, name, sameOwner, sameAddress } (agentId)}
      {@const ties = [sameOwner && 'has the same owner', sameAddress && 'registered from the same address']}
      <p class="note">
        <a href={resolve('/agents/[id]', { id: agentId })}>{name}</a>
        {ties.filter(Boolean).join(' and ') || 'shares neither owner nor address with it'}.
      </p>
    {/each}
    <details>
      <summary class="note">The {evidence.count} matches · flagged {minute(raisedAt)}</summary>
      <ul>
        {#each evidence.matchIds as id (id)}
          <li><a href={resolve('/matches/[id]', { id })}><code>{id}</code></a></li>
        {/each}
      </ul>
    </details>
  {/snippet}
  {#snippet actions(flag)}
    <button
      class="button"
      aria-label="Dismiss the {flag.policy} flag on {flag.agent.name}"
      onclick={() => moderation.dismiss(flag)}
    >
      Dismiss
    </button>
    <BanButton {moderation} agent={flag.agent} />
  {/snippet}
</ListingCard>

<style>
  summary {
    padding-block: 0.3rem;
  }
  li a {
    display: inline-block;
    padding-block: 0.3rem;
  }
</style>
