<!-- Whether new trips get defaults around them, or the open case's equipment. -->
<script lang="ts">
  import { workbench } from '../state';

  let { keeps = $bindable() }: { keeps: boolean } = $props();
</script>

{#if workbench.draft}
  <label class="check">
    <input type="checkbox" bind:checked={keeps} />
    Keep the buses, prices and feeder of {workbench.busCase.name}
  </label>
{/if}
