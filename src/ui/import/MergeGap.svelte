<script lang="ts">
  import NumberField from '../widgets/NumberField.svelte';

  const USUAL_GAP_MINUTES = 4;

  /** Undefined is no merging. */
  const { minutes, onchange }: { minutes?: number; onchange: (minutes?: number) => void } = $props();
</script>

<div class="row">
  <label class="check" title="Fewer trips solve faster, but a bus cannot charge between the parts of a merged trip.">
    <input
      type="checkbox"
      checked={minutes !== undefined}
      onchange={({ currentTarget }) => onchange(currentTarget.checked ? USUAL_GAP_MINUTES : undefined)}
    />
    Merge trips that follow each other
  </label>
  {#if minutes !== undefined}
    <span class="row gap">
      within <NumberField label="Merge gap in minutes" value={minutes} range={{ min: 0, max: 120 }} {onchange} /> min
    </span>
  {/if}
</div>

<style>
  .gap {
    --field-width: 4rem;
    font-size: var(--text-sm);
  }
</style>
