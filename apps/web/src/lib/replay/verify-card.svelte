<script lang="ts">
  import type { MatchSummary } from '@agent-arena/sdk';
  import { resolve } from '$app/paths';
  import { hasBoard } from '$lib/boards/boards.ts';
  import { messageOf } from '$lib/format.ts';
  import { getArenaConnection } from '$lib/live.svelte.ts';
  import Card from '$lib/ui/card.svelte';

  let { match }: { match: MatchSummary } = $props();
  const { id, game, gameVersion } = $derived(match);

  const connection = getArenaConnection();
  let outcome = $state<{ busy?: true; fingerprint?: string; reported?: boolean; fault?: string }>({});

  async function verify(): Promise<void> {
    if (outcome.busy) return;
    outcome = { busy: true };
    let lead = 'The replay did not load, so nothing was checked.';
    try {
      const [{ verifyReplay }, replay] = await Promise.all([
        import('@agent-arena/sdk/replay'),
        connection.arena.replay(id),
      ]);
      lead = 'This replay is not valid.';
      outcome = { fingerprint: verifyReplay(replay).fingerprint, reported: replay.mode === 'reported' };
    } catch (error) {
      outcome = { fault: `${lead} ${messageOf(error)}` };
    }
  }
</script>

<Card title="Check the result">
  {#if hasBoard(game)}
    <p class="note">Your browser runs every move through the rules again, then checks the signature.</p>
  {:else}
    <p class="note">
      Your browser has no copy of this game. Download the replay, and check it with version {gameVersion} of the
      game's file:
      <code>arena verify {id}.json --game ./{game}.ts</code>
    </p>
  {/if}
  <div class="actions">
    {#if hasBoard(game)}
      <button class="button" onclick={verify}>{outcome.busy ? 'Verifying…' : 'Verify'}</button>
    {/if}
    <a class="button" href={resolve('/matches/[id]/replay.json', { id })} download="{id}.json">Download</a>
  </div>
  <div role="status">
    {#if outcome.fingerprint}
      <p class="panel outcome">
        <b>{outcome.reported ? 'Reported by an outside referee, not verified.' : 'Verified.'}</b> Signed by
        the key with fingerprint <code>{outcome.fingerprint}</code>
      </p>
    {:else if outcome.fault}
      <p class="panel outcome fault">{outcome.fault}</p>
    {/if}
  </div>
</Card>

<style>
  .actions {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.6rem;
    margin-top: 0.8rem;
  }
  .outcome {
    margin-top: 0.6rem;
    padding: 0.7rem 0.8rem;
    font-size: var(--small);
    overflow-wrap: anywhere;
  }
  b {
    color: var(--gain);
  }
  code {
    display: block;
  }
  .fault {
    color: var(--loss);
  }
</style>
