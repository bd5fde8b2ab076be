<!-- Offered beside a plan that runs empty too often, or has margins to trim: a search for margins, its progress, and what came of it. -->
<script lang="ts">
  import { holds, type Risk } from '../../analysis/bad-day/risk';
  import { marginFinding, trialSheet } from '../../figures/explore/margins';
  import { isAnyMargin, marginsOf } from '../../model/margins';
  import { SLIDERS } from '../../model/what-if/sliders';
  import SheetTable from '../charts/SheetTable.svelte';
  import { solving, view, workbench, type Solved } from '../state';
  import { holding, makeItHold } from './holding.svelte';

  const { solved, risk }: { solved: Solved; risk?: Risk } = $props();
  const {
    search,
    trials = [],
    mostTrials,
  } = $derived<Partial<NonNullable<typeof holding.result>>>(holding.result ?? {});
  // A teacher who hides the margins' sliders does not want them moved.
  const mayMove = $derived(
    [SLIDERS.lowestCharge, SLIDERS.recovery, SLIDERS.plugTime].every(({ id }) => view.showsControl(id)),
  );
  const fails = $derived(risk && !holds(risk));
  const isOffered = $derived(risk && (fails || isAnyMargin(marginsOf(solved.busCase))) && mayMove && !search);
</script>

{#if isOffered || search || holding.isBusy}
  <div class="hold">
    {#if holding.isBusy}
      <div class="row">
        <button class="button" onclick={() => holding.clear()}>Stop</button>
        <span class="muted">Trying margins…</span>
        <progress aria-label="Trying margins" max={mostTrials} value={trials.length}></progress>
      </div>
    {:else if isOffered}
      <button
        class="button"
        class:primary={fails}
        title="Finds the cheapest reserve, recovery time and plug-in time with which a bus seldom runs empty"
        disabled={solving.busy || workbench.outOfDate}
        onclick={() => makeItHold(solved)}
      >
        {fails ? 'Make it hold' : 'Trim the margins'}
      </button>
    {/if}
    <div role="status">
      {#if search}
        <p class="notice" class:warning={search.status === 'not-enough'}>{marginFinding(search)}</p>
      {:else if holding.error}
        <p class="notice error">The planner broke down: {holding.error}</p>
      {/if}
    </div>
    {#if trials.length > 1 || (trials.length && holding.isBusy)}
      {@const sheet = trialSheet(trials)}
      <details open={holding.isBusy && fails}>
        <summary class="muted">{sheet.title}</summary>
        <SheetTable {sheet} />
      </details>
    {/if}
  </div>
{/if}

<style>
  .hold {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
    padding-block: var(--space-1);
  }

  .hold > .button {
    justify-self: start;
  }

  progress {
    flex: 1;
    min-width: 0;
    accent-color: var(--accent);
  }

  .notice {
    padding: var(--space-2) var(--space-3);
    font-size: var(--text-sm);
  }

  summary {
    cursor: pointer;
  }
</style>
