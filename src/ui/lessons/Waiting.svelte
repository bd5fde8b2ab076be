<!-- The page has the right case, and the lesson waits for the end of its solve. -->
<script lang="ts">
  import { solving } from '../state';
  import { lessons } from '.';

  const isBrokenOff = $derived(
    lessons.run?.hasBrokenDown || ['stopped', 'failed', 'too-large'].includes(solving.status),
  );
</script>

{#if isBrokenOff}
  <p class="row muted">
    The lesson needs a finished solve.
    <button class="button" onclick={() => solving.solveDespiteSize()}>Solve it</button>
  </p>
{:else}
  <p class="row muted">
    The planner is at work… <progress aria-label="Its progress" value={solving.doneShare}></progress>
  </p>
{/if}

<style>
  progress {
    flex: 1;
    min-width: 0;
    accent-color: var(--accent);
  }
</style>
