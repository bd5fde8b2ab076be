<script lang="ts">
  import { withNewDepot } from '../../model/edits/depots';
  import { toasts, workbench } from '../state';
  import { stopLabels } from './codecs';
  import { editing } from './editing.svelte';
  import { SITES } from './lists';
  import ListTable from './ListTable.svelte';

  const { sites, stops, depots } = $derived(workbench.busCase);

  function setDepot(stop: string, box: HTMLInputElement) {
    if (!box.checked) return void editing.set(['depots'], depots.toSpliced(depots.indexOf(stop), 1));
    workbench.edit('Add a depot', (busCase) => withNewDepot(busCase, stop));
    box.checked = depots.includes(stop);
    if (!box.checked) toasts.show('The depot is a site of its own, in the last row. The terminal stays as it is.');
  }
</script>

{#snippet cell(index: number)}
  {@const stop = sites[index]?.stop}
  <input
    type="checkbox"
    aria-label="Depot at {stopLabels(stops).get(stop) ?? stop}"
    aria-invalid={editing.faultAt(['depots']) ? true : undefined}
    checked={depots.includes(stop)}
    onchange={({ currentTarget }) => setDepot(stop, currentTarget)}
  />
{/snippet}

<ListTable list={SITES} extra={{ label: 'Depot', cell }} />
