<script lang="ts">
  import { exactRefusal } from '../../solver/proof/exact-size';
  import { EFFORTS, type Effort } from '../../solver/types';
  import { cases, solving, workbench } from '../state';

  const EFFORT_LABELS: Record<Effort, string> = { quick: 'Quick', normal: 'Normal', thorough: 'Thorough' };

  const refusal = $derived(exactRefusal(workbench.busCase));

  function chooseEffort(effort: Effort) {
    solving.effort = effort;
    solving.solve();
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
<button class="button prove" disabled={refusal !== null} title={refusal} onclick={() => solving.solve({ exact: true })}>
  Prove it
</button>
<p class="muted">
  {#if refusal}
    This case is too large for a proof of the best plan.
    <button class="link" onclick={() => cases.openExample('village')}>Try a small one.</button>
  {:else}
    Solves the whole problem at once, until no cheaper plan can exist. It may take minutes.
  {/if}
</p>

<style>
  .efforts {
    display: flex;
    gap: var(--space-1);
  }

  .efforts .button {
    flex: 1;
    padding: 0 var(--space-1);
  }

  .prove {
    margin-top: var(--space-2);
  }
</style>
