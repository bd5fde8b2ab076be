<script lang="ts">
  import { summarise } from '../../analysis/summary';
  import { pinsEverySite } from '../../model/pins';
  import { isSameProblem } from '../../model/same-case';
  import { page, solving, view, workbench } from '../state';
  import Term from '../widgets/Term.svelte';
  import { headlines } from '../../figures/plan/headlines';
  import SolveStatus from './SolveStatus.svelte';

  const FIGURE_COUNT = 6;

  const shown = $derived(solving.preview ?? workbench.shown);
  const start = $derived(page.start);
  /** In Beat the planner, only the plan of the student's own design may be seen. */
  const isSecret = $derived(view.tab === 'challenge' && !(shown && pinsEverySite(shown.busCase)));
  const summary = $derived(shown && summarise(shown.busCase, shown.plan));
  const startSummary = $derived(start && summarise(start.busCase, start.plan));
  const isCompared = $derived(Boolean(shown && start && !isSameProblem(shown.busCase, start.busCase)));
  const figures = $derived(
    shown && summary && headlines(summary, (isCompared && startSummary) || undefined, shown.busCase),
  );
</script>

<section aria-label="Plan summary" aria-busy={solving.busy && !solving.isAnswered}>
  {#if figures && !isSecret}
    <ul class:stale={shown?.busCase !== workbench.draft?.busCase}>
      {#each figures as { id, value, unit, label, colour, change } (id)}
        <li style:--colour={colour} data-figure={id}>
          <span class="value">
            {value}
            {#if unit === 'pu'}<small><Term name="pu" /></small>{:else if unit}<small>{unit}</small>{/if}
          </span>
          <span class="under">
            <span class="label">{label}</span>
            {#if change}
              <span class="change">{change} <span class="visually-hidden">from the starting plan</span></span>
            {/if}
          </span>
        </li>
      {/each}
    </ul>
  {:else}
    <ul class="stale" aria-hidden="true">
      {#each { length: FIGURE_COUNT }, index (index)}
        <li><span class="value">{isSecret ? '?' : '–'}</span><span class="under"></span></li>
      {/each}
    </ul>
  {/if}
  {#if isSecret}
    <p class="muted secret">Hidden until you have run a design.</p>
  {:else}
    <SolveStatus {isCompared} />
  {/if}
</section>

<style>
  section {
    flex: none;
    padding: var(--space-2) var(--gutter) 0;
    background: var(--surface);
    container-type: inline-size;
  }

  ul {
    display: grid;
    grid-template-columns: minmax(auto, 1.05fr) minmax(0, 0.9fr) minmax(0, 1.15fr);
    gap: var(--space-2);
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    display: grid;
    align-content: start;
    padding-left: var(--space-2);
    border-left: 3px solid var(--colour, var(--line));
  }

  .value {
    font-size: clamp(1.1rem, 4.6cqw, 1.5rem);
    font-variant-numeric: tabular-nums;
    font-weight: 700;
    letter-spacing: -0.025em;
    line-height: 1.15;
    overflow-wrap: break-word;
  }

  small {
    color: var(--ink-soft);
    font-size: max(0.55em, var(--text-xs));
    font-weight: 600;
    letter-spacing: 0;
  }

  .under {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    column-gap: 0.4em;
    min-height: 1.45em;
    color: var(--ink-soft);
    font-size: var(--text-sm);
  }

  .change {
    padding: 0 0.4em;
    border-radius: 0.3rem;
    background: var(--copper-soft);
    color: var(--copper);
    font-variant-numeric: tabular-nums;
    font-weight: 700;
  }

  .secret {
    line-height: 2rem;
  }

  .stale li {
    border-left-style: dotted;
    color: var(--ink-soft);
  }

  /* A phone gives its height to the view. */
  @container (max-width: 30rem) {
    ul {
      gap: var(--space-1);
    }

    li {
      padding-left: 0.35rem;
    }

    .value {
      font-size: 1rem;
      line-height: 1.1;
    }

    .under {
      column-gap: 0.25em;
      min-height: 1.2em;
      font-size: 0.6875rem;
      line-height: 1.2;
    }

    .change {
      padding: 0 0.2em;
    }

    /* Its label fills the line, so its change stands beside the value. */
    [data-figure='voltage'] {
      position: relative;
    }

    [data-figure='voltage'] .change {
      position: absolute;
      top: 0.15rem;
      right: calc(-1 * var(--space-1));
    }
  }

  @container (min-width: 34rem) {
    ul {
      grid-template-columns: 1.15fr 0.85fr 1.05fr 1.25fr 1.15fr 1.55fr;
    }

    li {
      padding-left: 1cqw;
    }

    .under {
      font-size: clamp(0.6875rem, 1.45cqw, var(--text-sm));
    }

    .value {
      font-size: clamp(1rem, 2.6cqw, 1.9rem);
      white-space: nowrap;
    }
  }
</style>
