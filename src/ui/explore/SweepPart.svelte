<script lang="ts">
  import { pageText } from '../../model/cures';
  import { isSameProblem } from '../../model/same-case';
  import { SLIDERS } from '../../model/what-if/sliders';
  import { EFFORTS } from '../../solver/types';
  import type { Reading } from '../charts';
  import Chart from '../charts/Chart.svelte';
  import { solving, toasts, workbench, type Solved } from '../state';
  import { followRisk } from '../views/holding.svelte';
  import Pairs from '../views/Pairs.svelte';
  import Icon from '../widgets/Icon.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import Term from '../widgets/Term.svelte';
  import { LINE_POINTS, MAP_POINTS, usualChoice } from './axis-choices';
  import AxisFields from './AxisFields.svelte';
  import { openPlan } from './side-solve.svelte';
  import { mostElectric, sweepBuildFigure, sweepCostFigure, transitionFigure } from '../../figures/explore/sweep-lines';
  import { sweepMap } from '../../figures/explore/sweep-map';
  import { MEASURES, measuresOf, noPlanText, pointName, type Measure } from '../../figures/explore/sweep-measures';
  import { isOutdated, sweeping } from './sweeping.svelte';

  const { busCase }: Solved = $props();
  const { draft } = $derived(workbench);
  const sweep = $derived(sweeping.result);
  let measure = $state<Measure>('costPerDay');

  const choices = $derived(
    sweeping.choices.length || !draft ? sweeping.choices : [usualChoice(draft, SLIDERS.pvPrice, LINE_POINTS)],
  );
  const risk = followRisk(() => (sweep && !sweeping.isBusy ? mostElectric(sweep) : undefined));
  const doneCount = $derived(sweep?.points.filter(({ outcome }) => outcome).length ?? 0);
  const openIndex = $derived(sweep?.points.findIndex(({ state }) => isSameProblem(state.busCase, busCase)) ?? -1);

  function addInput() {
    const other = choices[0].slider === SLIDERS.storagePrice ? SLIDERS.pvPrice : SLIDERS.storagePrice;
    if (draft) sweeping.choices = [{ ...choices[0], count: MAP_POINTS }, usualChoice(draft, other, MAP_POINTS)];
  }

  function open({ x: index = -1 }: Reading) {
    const point = sweep?.points[index];
    if (!sweep || !point) return;
    const name = pointName(sweep, point);
    if (point.outcome?.plan) void openPlan(name, point.state, point.outcome.plan);
    const message = point.outcome?.plan
      ? 'Every tab now shows this plan.'
      : `${noPlanText(point)}. ${point.outcome?.causes?.map(pageText).join(' ') ?? point.outcome?.messageOnPage ?? point.outcome?.message ?? ''}`;
    toasts.show(`${name}. ${message}`);
  }
</script>

<p class="lead-in">
  One what-if gives a point; a sweep gives the curve, and shows where the answer flips. Every point is a whole plan,
  with its own <Term name="gap">gap</Term>.
</p>

<Pairs>
  {#if draft}
    <section class="card stack wide" aria-label="Sweep">
      {#each choices as choice, axis (axis)}
        <div class="row">
          <AxisFields
            {draft}
            name={axis ? 'Second input' : 'Input'}
            {choice}
            onchange={(changed) => (sweeping.choices = choices.with(axis, changed))}
          />
          {#if axis}
            <IconButton
              icon="close"
              label="Remove the second input"
              onclick={() => (sweeping.choices = [{ ...choices[0], count: LINE_POINTS }])}
            />
          {:else if choices.length === 1}
            <button class="button quiet" onclick={addInput}><Icon name="add" />Second input</button>
          {/if}
        </div>
      {/each}
      <div class="row">
        <button
          class="button primary"
          disabled={solving.busy && !sweeping.isBusy}
          onclick={() => (sweeping.isBusy ? sweeping.stop() : sweeping.start(draft, choices))}
        >
          <Icon name={sweeping.isBusy ? 'stop' : 'play'} />{sweeping.isBusy ? 'Stop the sweep' : 'Run the sweep'}
        </button>
        <select aria-label="Effort for each point" bind:value={sweeping.effort}>
          {#each EFFORTS as effort (effort)}<option value={effort}>{effort} effort</option>{/each}
        </select>
        {#if sweep}
          {#if sweeping.isBusy}<progress aria-label="Points solved" max={sweep.points.length} value={doneCount}
            ></progress>{/if}
          <span class="muted" role="status">
            {doneCount} of {sweep.points.length} points solved{sweeping.isBusy && doneCount === sweep.points.length
              ? '. Trying each plan on the other points…'
              : ''}
          </span>
        {/if}
      </div>
      {#if sweeping.error}<p class="notice error" role="alert">{sweeping.error}</p>{/if}
      {#if sweep && isOutdated(sweep, draft)}
        <p class="notice warning">
          The case has changed since this sweep. Opening one of its points takes those changes back.
        </p>
      {/if}
    </section>
  {/if}
  {#if sweep?.axes.length === 1}
    {@const transition = transitionFigure(sweep, risk.result)}
    {#if transition}<Chart figure={transition} onpick={open} wide />{/if}
    <Chart figure={sweepCostFigure(sweep, openIndex)} onpick={open} />
    <Chart figure={sweepBuildFigure(sweep)} onpick={open} />
  {:else if sweep}
    <Chart figure={sweepMap(sweep, measure, openIndex)} onpick={open} wide>
      {#snippet controls()}
        {#each measuresOf(sweep) as id (id)}
          <button class="button quiet" aria-pressed={measure === id} onclick={() => (measure = id)}>
            {MEASURES[id].label}
          </button>
        {/each}
      {/snippet}
    </Chart>
  {/if}
</Pairs>

<style>
  progress {
    accent-color: var(--accent);
  }
</style>
