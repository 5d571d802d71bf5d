<script lang="ts">
  import type { MatchSummary, Tally } from '@agent-arena/sdk';
  import { onMount } from 'svelte';
  import { messageOf } from '$lib/format.ts';
  import { getArenaConnection } from '$lib/live.svelte.ts';
  import { stored } from '$lib/storage.ts';
  import Card from '$lib/ui/card.svelte';

  let { match, votes }: { match: MatchSummary; votes: Tally } = $props();

  type Side = 'A' | 'B';

  const VOTES_KEPT = 50;

  const viewer = stored('localStorage', 'arena-viewer');
  const voteStore = stored('localStorage', 'arena-ballots');
  const savedVotes = (): string[] => voteStore.read()?.split(' ') ?? [];

  function viewerId(): string {
    // `randomUUID` is missing on plain HTTP, which is common on a local network.
    const id = viewer.read() ?? `viewer-${crypto.getRandomValues(new Uint32Array(4)).join('-')}`;
    viewer.write(id);
    return id;
  }

  const connection = getArenaConnection();
  let ownVote = $state<Side>();
  let busy = $state(true);
  let refusal = $state<string>();

  const open = $derived(match.status === 'RUNNING');
  const closed = $derived(busy || !open || ownVote !== undefined);
  const total = $derived(votes.a + votes.b);
  const sides = $derived([
    { side: 'A', name: match.seats[0]?.name, count: votes.a },
    { side: 'B', name: match.seats[1]?.name, count: votes.b },
  ] as const);
  const backed = $derived(sides.find(({ side }) => side === ownVote)?.name);

  onMount(() => {
    ownVote = (['A', 'B'] as const).find((side) => savedVotes().includes(`${match.id}:${side}`));
    busy = false;
  });

  async function vote(side: Side): Promise<void> {
    if (closed) return;
    const { id } = match;
    [busy, refusal] = [true, undefined];
    try {
      await connection.arena.vote(id, viewerId(), side);
      ownVote = side;
      voteStore.write([...savedVotes(), `${id}:${side}`].slice(-VOTES_KEPT).join(' '));
    } catch (error) {
      refusal = messageOf(error);
    } finally {
      busy = false;
    }
  }
</script>

<Card title={open ? 'Who will win?' : 'Crowd vote'}>
  {#snippet aside()}{total} {total === 1 ? 'vote' : 'votes'}{/snippet}
  {#each sides as { side, name, count } (side)}
    <!-- The `disabled` attribute is avoided, because it would drop the keyboard's focus after a vote. -->
    <button
      class="hstack {side === 'A' ? 'side-a' : 'side-b'}"
      class:backed={side === ownVote}
      aria-label="Vote for {name}, who has {count}"
      aria-disabled={closed}
      style:--share="{total ? (100 * count) / total : 0}%"
      onclick={() => vote(side)}
    >
      <span class="clipped">{name}</span><b>{count}</b>
    </button>
  {/each}
  <p class="note" role="status">
    {refusal ??
      (backed ? `You backed ${backed}.` : open ? 'Pick a side. You have one vote.' : 'Voting has closed.')}
  </p>
</Card>

<style>
  button {
    --tint: color-mix(in srgb, var(--side) 26%, transparent);
    width: 100%;
    min-height: 2.75rem;
    margin-bottom: 0.5rem;
    padding: 0 0.8rem;
    border: 1px solid var(--line);
    border-radius: 10px;
    background: linear-gradient(var(--tint) 0 0) 0 0 / var(--share) 100% no-repeat;
    color: inherit;
    font-weight: 600;
    transition: background-size 0.4s;
  }
  button::before {
    content: '';
    flex: none;
    width: 1rem;
    height: 1rem;
    border: 2px solid var(--side-text);
    border-radius: 50%;
  }
  [aria-disabled='false'] {
    cursor: pointer;
  }
  [aria-disabled='false']:hover,
  .backed {
    border-color: var(--side-text);
  }
  .backed::before {
    background: var(--side-text);
  }
  b {
    margin-left: auto;
  }
  p {
    overflow-wrap: anywhere;
  }
</style>
