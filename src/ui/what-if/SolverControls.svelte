<script lang="ts">
  import { EFFORTS, type Effort } from '../../solver/types';
  import { solving } from '../state';

  const EFFORT_LABELS: Record<Effort, string> = { quick: 'Quick', normal: 'Normal', thorough: 'Thorough' };

  function chooseEffort(effort: Effort) {
    solving.effort = effort;
    void solving.solve();
  }
</script>

<div class="efforts" role="group" aria-label="Effort">
  {#each EFFORTS as effort (effort)}
    <button class="button" aria-pressed={solving.effort === effort} onclick={() => chooseEffort(effort)}>
      {EFFORT_LABELS[effort]}
    </button>
  {/each}
</div>
<p class="muted">More effort searches longer, and may find a cheaper plan.</p>

<style>
  .efforts {
    display: flex;
    gap: var(--space-1);
  }

  .efforts .button {
    flex: 1;
    padding: 0 var(--space-1);
  }
</style>
