<script lang="ts">
  import type { MatchSummary, Tally } from '@agent-arena/sdk';
  import { onMount } from 'svelte';
  import { messageOf } from '$lib/format.ts';
  import Card from '$lib/frame/card.svelte';
  import { getArenaLink } from '$lib/live.svelte.ts';
  import { stored } from '$lib/storage.ts';

  let { match, votes }: { match: MatchSummary; votes: Tally } = $props();

  type Corner = 'A' | 'B';

  const BALLOTS_KEPT = 50;

  const viewer = stored('localStorage', 'arena-viewer');
  const box = stored('localStorage', 'arena-ballots');
  const ballots = (): string[] => box.read()?.split(' ') ?? [];

  function viewerId(): string {
    // `randomUUID` is missing on plain HTTP, which is how a classroom reaches its arena.
    const id = viewer.read() ?? `viewer-${crypto.getRandomValues(new Uint32Array(4)).join('-')}`;
    viewer.write(id);
    return id;
  }

  const link = getArenaLink();
  let ballot = $state<Corner>();
  let busy = $state(true);
  let refusal = $state<string>();

  const open = $derived(match.status === 'RUNNING');
  const closed = $derived(busy || !open || ballot !== undefined);
  const total = $derived(votes.a + votes.b);
  const corners = $derived([
    { corner: 'A', name: match.seats[0]?.name, count: votes.a },
    { corner: 'B', name: match.seats[1]?.name, count: votes.b },
  ] as const);
  const backed = $derived(corners.find(({ corner }) => corner === ballot)?.name);

  onMount(() => {
    ballot = (['A', 'B'] as const).find((corner) => ballots().includes(`${match.id}:${corner}`));
    busy = false;
  });

  async function vote(corner: Corner): Promise<void> {
    if (closed) return;
    const { id } = match;
    [busy, refusal] = [true, undefined];
    try {
      await link.arena.vote(id, viewerId(), corner);
      ballot = corner;
      box.write([...ballots(), `${id}:${corner}`].slice(-BALLOTS_KEPT).join(' '));
    } catch (error) {
      refusal = messageOf(error);
    } finally {
      busy = false;
    }
  }
</script>

<Card title={open ? 'Who will win?' : 'Crowd vote'}>
  {#snippet aside()}{total} {total === 1 ? 'vote' : 'votes'}{/snippet}
  {#each corners as { corner, name, count } (corner)}
    <!-- Not `disabled`, which would drop the keyboard's focus after a vote. -->
    <button
      class="inline {corner === 'A' ? 'side-a' : 'side-b'}"
      class:backed={corner === ballot}
      aria-label="Vote for {name}, who has {count}"
      aria-disabled={closed}
      style:--share="{total ? (100 * count) / total : 0}%"
      onclick={() => vote(corner)}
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
