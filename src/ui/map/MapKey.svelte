<!-- A map's legend and note, set close so that the map keeps its height. A phone folds the legend away. -->
<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import type { LegendItem } from '../../figures/kit/figure';
  import Legend from '../charts/Legend.svelte';

  const { items, note }: { items: LegendItem[]; note?: string } = $props();
  const isPhone = new MediaQuery('max-width: 699px');
</script>

{#if isPhone.current}
  <details>
    <summary class="muted">Key to the map. {note}</summary>
    <Legend {items} />
  </details>
{:else}
  <Legend {items} {note} />
{/if}

<style>
  summary {
    margin-block: calc(-1 * var(--space-1));
    padding-block: var(--space-1);
  }
</style>
