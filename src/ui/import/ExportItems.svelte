<!-- The items of a menu that save the plan's tables and the case's exact model. -->
<script lang="ts">
  import { PLAN_TABLES, type PlanTable } from '../../formats/exports/kinds';
  import type { Case } from '../../model/case';
  import { EXPORTABLE } from '../../solver/proof/exact-size';
  import { toasts, workbench, type Solved } from '../state';
  import { fileStem, saveFile } from '../widgets/files';
  import MenuItem from '../widgets/MenuItem.svelte';

  const KINDS = Object.keys(PLAN_TABLES) as PlanTable[];
  /** Without it, Excel misreads every accent. GTFS allows it too. */
  const BYTE_ORDER_MARK = '\ufeff';

  const solved = $derived(workbench.outOfDate ? null : workbench.shown);
  const loadWorker = () => import('../../../workers/export-worker');

  async function saveTable(kind: PlanTable, { busCase, plan }: Solved) {
    const { inExportWorker } = await loadWorker();
    const { csv, notes } = await inExportWorker((exporter) => exporter.exportPlan(kind, busCase, plan));
    saveFile(`${fileStem(busCase.name)}.${kind}.csv`, BYTE_ORDER_MARK + csv, 'text/csv');
    for (const note of notes) toasts.show(note, { tone: 'warning', stays: true });
  }

  async function saveModel(busCase: Case) {
    const { inExportWorker } = await loadWorker();
    saveFile(
      `${fileStem(busCase.name)}.lp`,
      await inExportWorker((exporter) => exporter.exportLp(busCase)),
      'text/plain',
    );
  }

  function report(error: unknown) {
    const isRefusal = error instanceof Error && error.name === 'InputError';
    toasts.show(isRefusal ? error.message : 'It could not be exported. Reload the page, and try again.', {
      tone: 'error',
    });
  }
</script>

{#each KINDS as kind (kind)}
  <MenuItem
    label="{PLAN_TABLES[kind].label} (CSV)"
    hint={PLAN_TABLES[kind].description}
    disabled={!solved}
    onclick={() => solved && saveTable(kind, solved).catch(report)}
  />
{/each}
<MenuItem
  label="Exact model (LP)"
  hint="For another solver. Up to {EXPORTABLE.trips} trips"
  disabled={!workbench.draft || workbench.busCase.trips.length > EXPORTABLE.trips}
  onclick={() => saveModel(workbench.busCase).catch(report)}
/>
