<script lang="ts">
  import { isSiteSelected } from '../../figures/names';
  import { hasBlocks } from '../../model/blocks';
  import Chart from '../charts/Chart.svelte';
  import ChartFrame from '../charts/ChartFrame.svelte';
  import SheetTable from '../charts/SheetTable.svelte';
  import Awaited from '../method/Awaited.svelte';
  import { Inquiry } from '../method/inquiry.svelte';
  import { view, type Solved } from '../state';
  import { chosenDay } from '../state/chosen-day';
  import LinkedChart from '../views/LinkedChart.svelte';
  import Pairs from '../views/Pairs.svelte';
  import { breakEvenSheet } from '../../figures/explore/break-even-sheet';
  import BlocksCard from './BlocksCard.svelte';
  import ChargerCard from './ChargerCard.svelte';
  import CureCard from './CureCard.svelte';
  import FleetCard from './FleetCard.svelte';
  import { mostTellingSite, siteWorthFigure, worthMap } from '../../figures/explore/worth';

  const { busCase, plan }: Solved = $props();
  const dayCase = $derived(chosenDay({ busCase, plan }).busCase);
  const worth = new Inquiry('worth', () => {
    const { day } = view;
    return { busCase, plan, key: String(day), input: () => day };
  });
  const breakEven = new Inquiry('breakEven', () => ({ busCase, plan, input: () => null }));
  const selected = $derived(busCase.sites.findIndex((site) => isSiteSelected(site, view.selection)));
</script>

<Pairs>
  {#if worth.answer}
    {@const site = selected < 0 ? mostTellingSite(worth.answer) : selected}
    <Chart figure={worthMap(dayCase, worth.answer, site)} onselect={(chosen) => (view.selection = chosen)} wide />
    <LinkedChart figure={siteWorthFigure(dayCase, worth.answer, site)} />
  {:else}
    <Awaited inquiry={worth} doing="Pricing power at every site and hour" wide />
  {/if}
  <FleetCard {busCase} {plan} />
  {#if !breakEven.error && (breakEven.answer || breakEven.parts.length)}
    {@const sheet = breakEvenSheet(busCase, plan, breakEven.parts, breakEven.answer !== undefined)}
    <ChartFrame figure={sheet}><div aria-busy={!breakEven.answer}><SheetTable {sheet} /></div></ChartFrame>
  {:else}
    <Awaited inquiry={breakEven} doing="Solving again for what is not built" />
  {/if}
  <CureCard {busCase} {plan} />
  <ChargerCard {busCase} {plan} />
  {#if hasBlocks(busCase)}<BlocksCard {busCase} {plan} />{/if}
</Pairs>
