<script lang="ts" module>
  import type { BaselineId } from '../../../analysis/baselines';
  import type { Grid } from '../../../model/case';

  /** Outlives the view, so that a visit to another tab does not undo the choice. */
  const chosen = $state<{ baseline?: BaselineId; model?: Grid['model'] }>({});
</script>

<script lang="ts">
  import { BASELINE_IDS, BASELINES, tellingBaseline } from '../../../analysis/baselines';
  import { gridStudy } from '../../../analysis/grid-study';
  import { stopNamer } from '../../../analysis/investments';
  import { baselineSheet } from '../../../figures/grid/baseline-sheet';
  import { voltageFinding, voltageHeatmap } from '../../../figures/grid/heatmap';
  import { lineFlowFigure } from '../../../figures/grid/line-flows';
  import { lineLoadingFigure } from '../../../figures/grid/line-loading';
  import { lowestByNodeFigure } from '../../../figures/grid/voltage-lines';
  import type { Reading } from '../../../figures/kit/figure';
  import { selectedNode, siteLetter } from '../../../figures/names';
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
  import HostingCard from './HostingCard.svelte';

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

  /** The site that the next click on the diagram moves. */
  let moving = $state<string>();

  function moveTo({ selection }: Reading) {
    const node = selectedNode(busCase, selection);
    if (moving === undefined || node === undefined) return;
    place(moving, node);
    moving = undefined;
  }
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
    <HostingCard busCase={study.busCase} plan={study.plan} scenario={study.scenario} />
    <LinkedChart figure={lineFlowFigure(study, selected)} onpick={moving === undefined ? undefined : moveTo} wide>
      {#snippet controls()}
        {#if moving !== undefined}<span class="muted" role="status">Click its new node</span>{/if}
        <select aria-label="Move a site" bind:value={moving}>
          <option value={undefined}>Move a site…</option>
          {#each busCase.sites as { stop }, index (stop)}
            <option value={stop}>{siteLetter(index)} {stopNamer(busCase)(stop)}</option>
          {/each}
        </select>
      {/snippet}
      <p class="muted">Point at a node to read the line that feeds it.</p>
    </LinkedChart>
    {#if lines}<LinkedChart figure={lines} wide />{/if}
    <ChartFrame figure={sheet} wide><SheetTable {sheet} /></ChartFrame>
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
