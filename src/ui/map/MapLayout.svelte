<!-- A map that fills the view, with a column beside it. On a phone the map comes first, under the lead alone. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    lead: Snippet;
    map: Snippet;
    children: Snippet;
    /** Stays in sight under the column. */
    foot?: Snippet;
  }

  const { lead, map, children, foot }: Props = $props();
</script>

<div class="layout">
  <div class="lead">{@render lead()}</div>
  <div class="picture">{@render map()}</div>
  <div class="beside">{@render children()}</div>
  {#if foot}<div class="foot row">{@render foot()}</div>{/if}
</div>

<style>
  .layout {
    --room: calc(var(--view-height) - 2 * var(--gutter));
    display: grid;
    grid-template:
      'lead picture' auto 'beside picture' minmax(0, 1fr) 'foot picture' auto / clamp(16.5rem, 31%, 23rem)
      minmax(0, 1fr);
    column-gap: var(--space-3);
    height: clamp(25rem, var(--room), 56rem);
  }

  .layout:not(:has(.beside > :global(*))) {
    grid-template-columns: 0 minmax(0, 1fr);
    column-gap: 0;
  }

  .lead {
    grid-area: lead;
  }

  .lead:has(:global(h2)) {
    padding: 0 var(--space-1) var(--space-2);
  }

  .lead :global(h2) {
    font-size: 1.3rem;
    line-height: 1.2;
  }

  .picture {
    display: grid;
    grid-area: picture;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }

  .picture > :global(.card) {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
    padding: var(--space-3);
  }

  .beside {
    position: relative;
    display: flex;
    flex-direction: column;
    grid-area: beside;
    gap: var(--space-2);
    overflow-y: auto;
    scrollbar-width: thin;
  }

  .beside > :global(.card) {
    padding: var(--space-3);
  }

  .foot {
    grid-area: foot;
    padding-top: var(--space-2);
  }

  @media (max-width: 959px) {
    .layout {
      display: block;
      height: auto;
    }

    .lead :global(h2) {
      font-size: var(--text-lg);
    }

    .picture {
      --map-height: clamp(16rem, var(--room) - 12.5rem, 40rem);
      margin-bottom: var(--space-2);
    }

    .beside {
      overflow: visible;
    }

    .foot {
      position: sticky;
      bottom: calc(-1 * var(--gutter));
      padding-bottom: var(--gutter);
      background: var(--page);
    }
  }
</style>
