<script lang="ts">
  import { replayBaseline } from '../../../analysis/baselines';
  import { chargingLoads, planFlows } from '../../../analysis/flows';
  import { stopNamer } from '../../../analysis/investments';
  import { conditionsFigure } from '../../../figures/energy/conditions';
  import { flowDiagram } from '../../../figures/energy/flow-diagram';
  import { arrivalFigure, demandFigure, energyScope } from '../../../figures/energy/power';
  import { pvFigure, storageFigure } from '../../../figures/energy/pv-and-storage';
  import { siteEnergySheet } from '../../../figures/energy/site-energy';
  import type { Span } from '../../../figures/kit/figure';
  import { isSiteSelected } from '../../../figures/names';
  import ChartFrame from '../../charts/ChartFrame.svelte';
  import SheetTable from '../../charts/SheetTable.svelte';
  import { view, type Solved } from '../../state';
  import LinkedChart from '../LinkedChart.svelte';
  import NotBuilt from '../NotBuilt.svelte';
  import Pairs from '../Pairs.svelte';

  const { busCase, plan }: Solved = $props();
  const loads = $derived(chargingLoads(busCase, plan));
  const sites = $derived(planFlows(busCase, plan, view.scenario, loads));
  const stop = $derived(busCase.sites.find((site) => isSiteSelected(site, view.selection))?.stop);
  const scope = $derived(energyScope(busCase, view.scenario, sites, stop));
  const onArrival = $derived(replayBaseline(busCase, plan, 'charge-on-arrival'));
  const pv = $derived(pvFigure(scope));
  const storage = $derived(storageFigure(scope));
  const sheet = $derived(siteEnergySheet(busCase, view.scenario, sites));
  const nameOf = $derived(stopNamer(busCase));
  /** The charts of power over time zoom together. */
  let span = $state.raw<Span>();
  const onspan = (to: Span) => (span = to);
</script>

<Pairs>
  <label class="row wide">
    <span class="muted">Energy at</span>
    <select
      value={stop ?? ''}
      onchange={({ currentTarget: { value } }) => (view.selection = value ? { kind: 'site', id: value } : null)}
    >
      <option value="">All sites</option>
      {#each busCase.sites as site (site.stop)}<option value={site.stop}>{nameOf(site.stop)}</option>{/each}
    </select>
  </label>
  <LinkedChart figure={flowDiagram(scope)} />
  <LinkedChart figure={conditionsFigure(busCase, view.scenario)} />
  {#if pv}<LinkedChart figure={pv} {span} {onspan} />{:else}<NotBuilt thing="PV" {scope} />{/if}
  {#if storage}<LinkedChart figure={storage} {span} {onspan} />{:else}<NotBuilt thing="storage" {scope} />{/if}
  <LinkedChart figure={demandFigure(scope)} {span} {onspan} />
  <LinkedChart figure={arrivalFigure(scope, onArrival)} {span} {onspan} />
  <ChartFrame figure={sheet} wide>
    <SheetTable
      {sheet}
      isSelected={(row) => row.selection?.id === stop}
      onselect={({ kind, id }) => view.toggle(kind, id)}
    />
  </ChartFrame>
</Pairs>
