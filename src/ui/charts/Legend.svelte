<script lang="ts">
  import type { LegendItem } from '../../figures/kit/figure';
  import { hatchPattern, SWATCH, swatch } from '../../figures/kit/marks';
  import Marks from './Marks.svelte';

  const { items, note }: { items: LegendItem[]; note?: string } = $props();
  const id = $props.id();
</script>

<ul aria-label="Legend">
  {#each items as item, index (index)}
    {@const hatchId = `${id}-${index}`}
    <li>
      <svg viewBox="0 0 {SWATCH.width} {SWATCH.height}" aria-hidden="true">
        <Marks marks={item.shape === 'hatch' ? [hatchPattern(hatchId), swatch(item)] : [swatch(item)]} {hatchId} />
      </svg>
      {item.label}
    </li>
  {/each}
  {#if note}<li>{note}</li>{/if}
</ul>

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0.15rem 0.6rem;
    margin: 0;
    padding: 0;
    color: var(--ink-soft);
    font-size: var(--text-xs);
    list-style: none;
  }

  li {
    display: flex;
    align-items: center;
    gap: 0.2rem;
    overflow-wrap: anywhere;
  }

  svg {
    flex: none;
    width: 1rem;
    height: 0.75rem;
  }
</style>
