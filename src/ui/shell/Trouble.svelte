<!-- Why the case has no plan, and the ways out. -->
<script lang="ts">
  import type { Remedy } from '../../insight/remedy';
  import { pageText } from '../../model/cures';
  import { listFaults } from '../../model/input-error';
  import { pinsEverySite } from '../../model/pins';
  import { page, results, solving, view, workbench } from '../state';
  import type { SolveStatus } from '../state/solving.svelte';
  import { following } from '../state/task.svelte';

  const TITLES: Partial<Record<SolveStatus, string>> = {
    impossible: 'No plan can exist for this case',
    'not-found': 'No plan was found, though one may exist',
    refused: 'This case is too large to prove',
    invalid: 'The case has faults',
    'too-large': 'This case may be too large for this device',
    failed: 'The planner broke down',
  };
  const MOST_LINES = 2;

  const { status } = $derived(solving);
  const lines = $derived.by(() => {
    if (status === 'invalid') return listFaults(solving.faults, 'page');
    if (status === 'failed') return [`${solving.message} Your case is unharmed.`];
    return status === 'too-large' ? [solving.message] : solving.causes.map(pageText);
  });
  /** The Data view lists faults itself, each with a way to its field, and a design's failure is part of its score. */
  const isToldByView = $derived(
    status === 'invalid'
      ? view.tab === 'data'
      : view.tab === 'challenge' && solving.causes.length > 0 && pinsEverySite(workbench.busCase),
  );
  let showsAll = $state(false);

  // A lesson decides for itself what may be changed.
  const remedy = following(() => {
    const { causes } = solving;
    if (!causes.length || isToldByView || workbench.lesson?.controls) return false;
    return async (signal) => {
      const { findRemedy } = await import('../../insight/remedy');
      return findRemedy(workbench.busCase, causes, page.aside(signal));
    };
  });

  function take({ label, busCase, plan }: Remedy) {
    results.offer({ busCase, plan, finished: false });
    workbench.edit(label, () => busCase);
  }

  function searchHarder() {
    solving.effort = 'thorough';
    solving.solve();
  }
</script>

{#if TITLES[status] && !isToldByView}
  <div class="notice stack {status === 'impossible' || status === 'failed' ? 'error' : 'warning'}" role="alert">
    <h2>{TITLES[status]}</h2>
    <ul class:single={lines.length === 1}>
      {#each showsAll ? lines : lines.slice(0, MOST_LINES) as line, index (index)}<li>{line}</li>{/each}
    </ul>
    <div class="row">
      {#if status === 'too-large'}
        <button class="button primary" onclick={() => solving.solveDespiteSize()}>Solve anyway</button>
      {:else if status === 'failed'}
        <button class="button primary" onclick={() => solving.solve()}>Try again</button>
      {:else if status === 'not-found' && solving.effort !== 'thorough'}
        <button class="button" onclick={searchHarder}>Search harder</button>
      {:else if status === 'invalid'}
        <button class="button" onclick={() => (view.tab = 'data')}>Mend it in Data</button>
      {/if}
      {#if remedy.result}
        {@const found = remedy.result}
        <button class="button primary" onclick={() => take(found)}>{found.label}, which has a plan</button>
      {/if}
      {#if workbench.changesSincePlan && status !== 'refused'}
        <button class="button" onclick={() => workbench.backToPlan()}>
          Take back the last {workbench.changesSincePlan > 1 ? `${workbench.changesSincePlan} changes` : 'change'}
        </button>
      {/if}
      {#if lines.length > MOST_LINES && !showsAll}
        <button class="button quiet" onclick={() => (showsAll = true)}>Show {lines.length - MOST_LINES} more</button>
      {/if}
      {#if workbench.outOfDate}<span class="muted">The plan on screen is the last one found.</span>{/if}
    </div>
  </div>
{/if}

<style>
  /* It stays in view, and the field that is being edited stays where it is. */
  .notice {
    position: sticky;
    top: calc(-1 * var(--gutter));
    z-index: 20;
    display: flex;
    flex-direction: column;
    max-height: calc(var(--view-height) * 0.7);
    overflow-y: auto;
    gap: var(--space-2);
  }

  .button {
    white-space: normal;
  }

  ul {
    min-height: 3em;
    overflow-y: auto;
    margin: 0;
    padding-left: 1.2em;
  }

  .single {
    min-height: 1.5em;
    padding: 0;
    list-style: none;
  }
</style>
