<script lang="ts">
  import type { ViewOf } from '@agent-arena/sdk';
  import Identicon from '$lib/agents/identicon.svelte';
  import { language, wording } from '$lib/rooms/wording.ts';
  import BoardFrame from '../board-frame.svelte';
  import type { BoardProps } from '../boards.ts';
  import Round from './round.svelte';

  let { match, view: given, clock, withHistory }: BoardProps = $props();

  const t = $derived(wording());
  const view = $derived(given as ViewOf<'undercover'>);
  const { phase, active, ready, voted, speaker, rounds, reveal } = $derived(view);
  const names = $derived(match.seats.map(({ name }) => name));
  const shown = $derived([...rounds.entries()].reverse().slice(0, withHistory ? undefined : 1));
  const status = $derived.by(() => {
    if (reveal?.winner) return t.wins[reveal.winner];
    if (match.result) return t.stopped;
    return `${t.round(Math.max(rounds.length, 1))} · ${speaker === null ? t.phase[phase] : t.speaking(names[speaker] ?? '')}`;
  });

  function stateOf(seat: number): keyof typeof t.seat | undefined {
    if (seat === reveal?.undercover) return 'undercover';
    if (!active.includes(seat)) return 'out';
    if (seat === speaker) return 'speaking';
    if (voted.includes(seat)) return 'voted';
    return ready.includes(seat) ? 'ready' : undefined;
  }
</script>

<div class="stack" lang={language()}>
  <BoardFrame clock={view.untimed ? undefined : clock} {withHistory} over={!!match.result}>
    <ul>
      {#each names as name, seat (seat)}
        {@const state = stateOf(seat)}
        <li class={state}>
          <Identicon {name} />
          <b class="clipped" title={name}>{name}</b>
          <small>{state ? t.seat[state] : '·'}</small>
        </li>
      {/each}
    </ul>
    {#if reveal}
      <dl>
        <div>
          <dt>{t.civilianWord}</dt>
          <dd>{reveal.words.civilian}</dd>
        </div>
        <div class="odd">
          <dt>{t.undercoverWord}</dt>
          <dd>{reveal.words.undercover}</dd>
        </div>
      </dl>
    {/if}
    {#snippet caption()}{status}{/snippet}
  </BoardFrame>
  {#each shown as [index, round] (index)}<Round {round} {names} title={t.round(index + 1)} />{/each}
</div>

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 0.6em;
    padding: var(--inset);
  }
  li {
    --identicon: 3em;
    display: grid;
    justify-items: center;
    gap: 0.2em;
    width: 7em;
    padding: 0.7em 0.4em;
    border: 2px solid transparent;
    border-radius: 0.7em;
    background: var(--sunken);
  }
  b {
    max-width: 100%;
  }
  small,
  dt {
    color: var(--muted);
  }
  .speaking {
    border-color: var(--gold);
  }
  .speaking small {
    color: var(--gold);
  }
  .ready small,
  .voted small {
    color: var(--gain);
  }
  .out {
    border: 2px dashed var(--line);
    background: none;
  }
  .out b {
    color: var(--muted);
    text-decoration: line-through;
  }
  .undercover {
    border-color: var(--a);
  }
  .undercover small,
  .odd dd {
    color: var(--a);
  }
  dl {
    display: grid;
    grid-template-columns: 1fr 1fr;
    padding: 0 var(--inset) var(--inset);
    text-align: center;
  }
  dd {
    font-size: 2em;
    font-weight: 700;
    overflow-wrap: anywhere;
  }
</style>
