<!-- Keeps the place of an answer that has not come, or says why it will not. -->
<script lang="ts">
  import { solving } from '../state';

  interface Props {
    inquiry: { task: { error: string; retry(): void } };
    /** What is being done, such as "Solving each scenario". */
    doing: string;
    wide?: boolean;
  }

  const { inquiry, doing, wide = false }: Props = $props();
</script>

{#if inquiry.task.error}
  <div class="notice error row" class:wide role="alert">
    <p>This could not be worked out: {inquiry.task.error} The plan is unharmed.</p>
    <button class="button" onclick={() => inquiry.task.retry()}>Try again</button>
  </div>
{:else}
  <div class="card muted waiting" class:wide aria-busy="true">
    {solving.busy ? 'Waiting for the planner to finish' : doing}…
  </div>
{/if}

<style>
  .waiting {
    display: grid;
    place-items: center;
    min-height: 14rem;
  }
</style>
