<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';
  import Card from '$lib/ui/card.svelte';
  import type { Listing, Moderation } from './moderation.svelte.ts';

  interface Props {
    moderation: Moderation;
    title: string;
    listing: Listing<T>;
    empty: string;
    remark?: string;
    about: Snippet<[T]>;
    actions: Snippet<[T]>;
  }
  let { moderation, title, listing, empty, remark, about, actions }: Props = $props();

  const more = (): Promise<boolean> =>
    moderation.admin.run((operator) => listing.load(operator, listing.nextCursor ?? undefined));
</script>

<Card {title}>
  {#snippet aside()}{remark}{/snippet}
  {#if listing.items.length > 0}
    <ul class="rows">
      {#each listing.items as item, index (index)}
        <li>
          <div class="about stack">{@render about(item)}</div>
          <div class="actions">{@render actions(item)}</div>
        </li>
      {/each}
    </ul>
  {:else}<p class="note">{empty}</p>{/if}
  {#if listing.nextCursor}
    <div class="pager">
      <button class="button" disabled={moderation.admin.busy} onclick={more}>Show more</button>
    </div>
  {/if}
</Card>

<style>
  li {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 0.6rem 1rem;
    padding: 0.8rem 0;
  }
  .about {
    flex: 1 1 12rem;
    gap: 0.25rem;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .actions {
    display: flex;
    gap: 0.6rem;
  }
</style>
