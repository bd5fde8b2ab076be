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
    grid-template: 'lead picture' auto 'beside picture' minmax(0, 1fr) 'foot picture' auto / auto minmax(0, 1fr);
    height: clamp(25rem, var(--room), 56rem);
  }

  /* The column is as wide as what is in it, so an empty one leaves its room to the map. */
  @media (min-width: 960px) {
    .lead:not(:empty),
    .beside > :global(*),
    .foot {
      width: clamp(16.5rem, 24vw, 23rem);
      margin-right: var(--space-3);
    }
  }

  .lead {
    grid-area: lead;
  }

  .lead:not(:empty) {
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
    overflow: hidden auto;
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
