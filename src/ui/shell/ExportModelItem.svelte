<script lang="ts">
  import { exportLpInWorker } from '../../../workers/lp-export';
  import type { Case } from '../../model/case';
  import { exactRefusal, EXPORTABLE } from '../../solver/exact/size';
  import { solving, toasts, workbench } from '../state';
  import { fileStem, saveFile } from '../widgets/files';
  import MenuItem from '../widgets/MenuItem.svelte';

  const busCase = $derived(solving.faults.length ? undefined : workbench.draft?.busCase);
  const isTooLarge = $derived(busCase && exactRefusal(busCase, EXPORTABLE) !== null);

  async function save(exported: Case) {
    try {
      saveFile(`${fileStem(exported.name)}.lp`, await exportLpInWorker(exported), 'text/plain');
    } catch (error) {
      const reason = error instanceof Error ? error.message : '';
      toasts.show(`The model could not be written. ${reason}`, { tone: 'error' });
    }
  }
</script>

<MenuItem
  label="Exact model (LP)"
  hint={isTooLarge
    ? `This case is too large: it takes up to ${EXPORTABLE.trips} trips, and few sites and time steps`
    : 'The whole problem with readable names, for another solver'}
  disabled={!busCase || isTooLarge}
  onclick={() => busCase && save(busCase)}
/>
