<script lang="ts">
  import { chargersOut, withSpare, type ChargerLoss } from '../../analysis/bad-day/charger-out';
  import type { BadDayOptions } from '../../analysis/bad-day/drawn-days';
  import { stopNamer } from '../../analysis/investments';
  import { chargerOutSheet, gravestLoss } from '../../figures/explore/charger-out';
  import { repriced } from '../../insight/mutual-help';
  import { absorbEdit } from '../../model/levels';
  import ChartFrame from '../charts/ChartFrame.svelte';
  import SheetTable from '../charts/SheetTable.svelte';
  import { solving, view, workbench, type Solved } from '../state';
  import Pending from '../views/Pending.svelte';
  import { Sliced } from '../views/sliced.svelte';
  import { openPlan } from './side-solve.svelte';

  const { solved, options }: { solved: Solved; options: BadDayOptions } = $props();

  function* loseEach({ busCase, plan }: Solved, chosen: BadDayOptions) {
    return { busCase, result: yield* chargersOut({ busCase, plan }, chosen) };
  }

  const lost = new Sliced(() => loseEach(solved, options));

  async function pinSpare(loss: ChargerLoss) {
    const { busCase, plan } = withSpare(solved.busCase, solved.plan, loss);
    const priced = repriced(busCase, plan);
    if (workbench.draft && priced) await openPlan('Pin a spare charger', absorbEdit(workbench.draft, busCase), priced);
    else workbench.edit('Pin a spare charger', () => busCase);
  }
</script>

{#if lost.current}
  {@const { busCase, result } = lost.current}
  {@const sheet = chargerOutSheet(busCase, result)}
  {@const loss = gravestLoss(result)}
  <ChartFrame figure={sheet}>
    <SheetTable {sheet} />
    {#if loss && !view.lessonControls}
      <div class="row" aria-busy={lost.isBusy}>
        <button
          class="button"
          disabled={lost.isBusy || solving.busy || workbench.outOfDate}
          onclick={() => pinSpare(loss)}
        >
          Pin one more at {stopNamer(busCase)(loss.site)}
        </button>
      </div>
    {/if}
  </ChartFrame>
{:else}
  <Pending doing="Losing each charger in turn" />
{/if}
