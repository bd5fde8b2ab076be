<script lang="ts">
  import { WHOLE_DAY } from '../../figures/kit/axes';
  import type { Span } from '../../figures/kit/figure';
  import { SHORTEST_SPAN_MINUTES, spanMinutes, zoomed } from '../../figures/kit/zoom';
  import { DAY_MINUTES } from '../../model/time';
  import IconButton from '../widgets/IconButton.svelte';

  interface Props {
    span?: Span;
    /** The minute to zoom in on. */
    minute?: number;
    onspan: (span: Span) => void;
  }

  const { span = WHOLE_DAY, minute, onspan }: Props = $props();
  const isWholeDay = $derived(spanMinutes(span) >= DAY_MINUTES);
  const zoom = (factor: number) => onspan(zoomed(span, factor, minute ?? (span[0] + span[1]) / 2));
</script>

<div role="group" aria-label="Zoom">
  {#if !isWholeDay}
    <span class="muted">Drag to move</span>
    <button type="button" class="button quiet" onclick={() => onspan(WHOLE_DAY)}>Whole day</button>
  {/if}
  <IconButton icon="zoomOut" label="Zoom out" disabled={isWholeDay} onclick={() => zoom(0.5)} />
  <IconButton
    icon="zoomIn"
    label="Zoom in"
    disabled={spanMinutes(span) <= SHORTEST_SPAN_MINUTES}
    onclick={() => zoom(2)}
  />
</div>

<style>
  div {
    display: flex;
    align-items: center;
    margin-right: calc(-1 * var(--space-2));
  }
</style>
