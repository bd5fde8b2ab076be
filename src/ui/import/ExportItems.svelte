<!-- The items of a menu that save the plan's tables and the case's exact model. -->
<script lang="ts">
  import { extensionOf, PLAN_TABLES, type PlanTable } from '../../formats/files/exports/kinds';
  import type { Case } from '../../model/case';
  import { firstFuelType } from '../../model/diesel-only';
  import { wordsFor } from '../../model/wording';
  import { EXPORTABLE } from '../../solver/proof/exact-size';
  import { toasts, view, workbench, type Solved } from '../state';
  import { fileStem, saveFile } from '../widgets/files';
  import MenuItem from '../widgets/MenuItem.svelte';

  const KINDS = Object.keys(PLAN_TABLES) as PlanTable[];

  const solved = $derived(workbench.outOfDate ? null : workbench.shown);
  const loadWorker = () => import('../../../workers/export-worker');

  async function saveTable(kind: PlanTable, { busCase, plan }: Solved) {
    const { inExportWorker } = await loadWorker();
    const { file, notes } = await inExportWorker((exporter) => exporter.exportTable(kind, busCase, plan));
    saveFile(
      `${fileStem(busCase.name)}.${kind}.${extensionOf(kind)}`,
      file,
      extensionOf(kind) === 'csv' ? 'text/csv' : 'text/plain',
    );
    for (const note of notes) toasts.show(wordsFor('page', note), { tone: 'warning', stays: true });
  }

  async function saveCashFlow(own: Solved) {
    const [{ withDiesel }, { appraise }, { cashCsv }] = await Promise.all([
      import('../state/diesel'),
      import('../../analysis/appraisal'),
      import('../../figures/plan/cash'),
    ]);
    const rivals = await withDiesel(own);
    if (!rivals) return void toasts.show('There is no diesel plan to compare with.', { tone: 'error' });
    saveFile(`${fileStem(own.busCase.name)}.cash-flow.csv`, cashCsv(appraise(rivals, view.terms)), 'text/csv');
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
    const { name, message } = error instanceof Error ? error : new Error(String(error));
    const text =
      name === 'InputError' ? message : `It could not be exported (${message}). Reload the page, and try again.`;
    toasts.show(text, { tone: 'error' });
  }
</script>

{#each KINDS as kind (kind)}
  <MenuItem
    label="{PLAN_TABLES[kind].label} ({extensionOf(kind).toUpperCase()})"
    hint={PLAN_TABLES[kind].description}
    disabled={!solved}
    onclick={() => solved && saveTable(kind, solved).catch(report)}
  />
{/each}
<MenuItem
  label="Cash flow (CSV)"
  hint="Each year's outlay, beside diesel's"
  disabled={!solved || !firstFuelType(solved.busCase)}
  onclick={() => solved && saveCashFlow(solved).catch(report)}
/>
<MenuItem
  label="Exact model (LP)"
  hint="For another solver. Up to {EXPORTABLE.trips} trips"
  disabled={!workbench.draft || workbench.busCase.trips.length > EXPORTABLE.trips}
  onclick={() => saveModel(workbench.busCase).catch(report)}
/>
