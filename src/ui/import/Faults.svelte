<script lang="ts">
  import { listFaults, type Fault } from '../../model/input-error';

  const MOST_SHOWN = 8;

  const { faults }: { faults: Fault[] } = $props();
  const lines = $derived(listFaults(faults, 'page'));
</script>

<div class="notice error" role="alert">
  {#each lines.slice(0, MOST_SHOWN) as line, index (index)}<p>{line}</p>{/each}
  {#if lines.length > MOST_SHOWN}
    <details>
      <summary>Show the rest</summary>
      {#each lines.slice(MOST_SHOWN) as line, index (index)}<p>{line}</p>{/each}
    </details>
  {/if}
</div>

<style>
  p + p {
    margin-top: var(--space-1);
  }
</style>
