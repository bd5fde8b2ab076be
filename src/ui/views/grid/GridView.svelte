<script lang="ts" module>
  import type { BaselineId } from '../../../analysis/baselines';
  import type { Grid } from '../../../model/case';

  /** Outlives the view, so that a visit to another tab does not undo the choice. */
  const chosen = $state<{ baseline?: BaselineId; model?: Grid['model'] }>({});
</script>

<script lang="ts">
  import { BASELINE_IDS, BASELINES, tellingBaseline } from '../../../analysis/baselines';
  import { gridStudy } from '../../../analysis/grid-study';
  import { baselineSheet } from '../../../figures/grid/baseline-sheet';
  import { feederDiagram } from '../../../figures/grid/feeder-diagram';
  import { voltageFinding, voltageHeatmap } from '../../../figures/grid/heatmap';
  import { lineLoadingFigure } from '../../../figures/grid/line-loading';
  import { linearAndAcFigure, lowestByNodeFigure } from '../../../figures/grid/voltage-lines';
  import ChartFrame from '../../charts/ChartFrame.svelte';
  import SheetTable from '../../charts/SheetTable.svelte';
  import { formatDuration } from '../../../figures/format';
  import { withSiteFields } from '../../../model/edits/sites';
  import { feederDoubt } from '../../../model/made-up-feeder';
  import SiteNodes from '../../import/SiteNodes.svelte';
  import { view, workbench, type Solved } from '../../state';
  import Term from '../../widgets/Term.svelte';
  import LinkedChart from '../LinkedChart.svelte';
  import Pairs from '../Pairs.svelte';
  import Pending from '../Pending.svelte';
  import { Sliced } from '../sliced.svelte';

  const MODELS = [
    ['linear', 'Linear'],
    ['ac', 'AC'],
  ] as const;

  const { busCase, plan }: Solved = $props();
  const model = $derived(chosen.model ?? busCase.grid.model);
  const baselineId = $derived(chosen.baseline ?? tellingBaseline(plan));
  const work = new Sliced(() => gridStudy(busCase, plan, view.scenario, model));

  const place = (stop: string, node: string) =>
    workbench.edit('Place a site', (edited) => withSiteFields(edited, stop, { node, guessedNode: undefined }));
</script>

<Pairs isBusy={work.isBusy}>
  {#if feederDoubt(busCase) === 'guessed'}
    <div class="wide"><SiteNodes {busCase} onanswer={place} /></div>
  {/if}
  <div class="wide choices">
    <div class="row">
      <span class="muted">Beside the <Term name="baseline" /></span>
      <select aria-label="Baseline" bind:value={() => baselineId, (id) => (chosen.baseline = id)}>
        {#each BASELINE_IDS as id (id)}<option value={id}>{BASELINES[id].label}</option>{/each}
      </select>
    </div>
    <div class="row" role="group" aria-label="Voltages shown">
      <span class="muted">Voltages shown</span>
      {#each MODELS as [id, label] (id)}
        <button
          type="button"
          class="button"
          aria-pressed={model === id}
          onclick={() => (chosen.model = id === busCase.grid.model ? undefined : id)}
        >
          {label}
        </button>
      {/each}
    </div>
  </div>
  {#if work.current}
    {@const study = work.current}
    {@const own = study[study.model]}
    {@const baseline = study.baselines[baselineId]}
    {@const sheet = baselineSheet(study)}
    {@const lines = lineLoadingFigure(study)}
    {@const selected = view.selection}
    <LinkedChart figure={voltageHeatmap(study, own, { selected })} />
    <LinkedChart figure={voltageHeatmap(study, baseline.day, { baseline: baseline.label, selected })} />
    {#if study.busCase.grid.model === 'linear' && study.ac.minutesOutside}
      <p class="notice warning wide">
        This plan keeps its limits by <Term name="linear power flow" />, which leaves out losses. By
        <Term name="AC power flow" />, it breaks them for {formatDuration(study.ac.minutesOutside)}:
        {voltageFinding(study.busCase, study.ac)}.
      </p>
    {/if}
    <LinkedChart figure={lowestByNodeFigure(study, baseline, selected)} />
    <LinkedChart figure={linearAndAcFigure(study, selected)} />
    {#if lines}<LinkedChart figure={lines} wide />{/if}
    <ChartFrame figure={sheet} wide><SheetTable {sheet} /></ChartFrame>
    <LinkedChart figure={feederDiagram(study, own, selected)} wide />
  {:else}
    <Pending /><Pending />
  {/if}
</Pairs>

<style>
  .choices {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: var(--space-2) var(--space-4);
  }

  p {
    font-size: var(--text-sm);
  }
</style>
