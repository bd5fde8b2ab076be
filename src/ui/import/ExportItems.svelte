<!-- The items of a menu that save the plan's tables. -->
<script lang="ts">
  import { PLAN_TABLES, type PlanTable } from '../../formats/exports/kinds';
  import { toasts, workbench, type Solved } from '../state';
  import { fileStem, saveFile } from '../widgets/files';
  import MenuItem from '../widgets/MenuItem.svelte';

  const KINDS = Object.keys(PLAN_TABLES) as PlanTable[];
  /** Without it, Excel misreads every accent. GTFS allows it too. */
  const BYTE_ORDER_MARK = '\ufeff';

  const solved = $derived(workbench.outOfDate ? null : workbench.shown);

  async function saveTable(kind: PlanTable, { busCase, plan }: Solved) {
    const { exportPlan } = await import('../../formats/exports/export-plan');
    const { csv, notes } = exportPlan(kind, busCase, plan);
    saveFile(`${fileStem(busCase.name)}.${kind}.csv`, BYTE_ORDER_MARK + csv, 'text/csv');
    for (const note of notes) toasts.show(note, { tone: 'warning', stays: true });
  }

  const report = () => toasts.show('It could not be exported. Reload the page, and try again.', { tone: 'error' });
</script>

{#each KINDS as kind (kind)}
  <MenuItem
    label="{PLAN_TABLES[kind].label} (CSV)"
    hint={PLAN_TABLES[kind].description}
    disabled={!solved}
    onclick={() => solved && saveTable(kind, solved).catch(report)}
  />
{/each}
