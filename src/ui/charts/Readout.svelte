<!-- The numbers at one point of a chart, beside that point and inside the chart's width. -->
<script lang="ts">
  import type { Point, Reading } from '../../figures/kit/figure';

  const GAP_PX = 14;

  const { reading, at, room }: { reading: Reading; at: Point; room: Point } = $props();
  let width = $state(0);
  let height = $state(0);

  const side = $derived(at.x + GAP_PX + width <= room.x ? at.x + GAP_PX : at.x - GAP_PX - width);
  // With room on neither side, it goes above the point, where a finger does not hide it.
  const top = $derived(side < 0 ? at.y - GAP_PX - height : Math.max(0, Math.min(at.y - height / 2, room.y - height)));
  const left = $derived(side < 0 ? Math.max(0, Math.min(at.x - width / 2, room.x - width)) : side);
</script>

<div class="readout" bind:offsetWidth={width} bind:offsetHeight={height} style:translate="{left}px {top}px">
  <strong>{reading.heading}</strong>
  {#each reading.rows as { label, value, colour }, index (index)}
    <div>
      {#if colour}<span class="swatch" style:--colour={colour}></span>{/if}
      <span class="name">{label}</span>
      <span class="value">{value}</span>
    </div>
  {/each}
</div>

<style>
  .readout {
    position: absolute;
    top: 0;
    left: 0;
    z-index: 2;
    width: max-content;
    max-width: min(19rem, 100%);
    padding: var(--space-2) 0.6rem;
    border-radius: var(--radius-sm);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
    font-size: var(--text-xs);
    overflow-wrap: anywhere;
    pointer-events: none;
  }

  .readout div {
    display: flex;
    align-items: baseline;
    gap: 0.4rem;
  }

  .name {
    color: var(--ink-soft);
    overflow-wrap: break-word;
  }

  .value {
    margin-left: auto;
    padding-left: 0.6rem;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
    text-align: right;
  }
</style>
