<script lang="ts">
  import { workbench } from '../state';
  import { stopLabels } from './codecs';
  import { editing } from './editing.svelte';
  import { SITES } from './lists';
  import ListTable from './ListTable.svelte';

  const { sites, stops, depots } = $derived(workbench.busCase);

  function setDepot(stop: string, isDepot: boolean) {
    const others = depots.filter((depot) => depot !== stop);
    editing.set(['depots'], isDepot ? [...others, stop] : others);
  }
</script>

{#snippet cell(index: number)}
  {@const stop = sites[index]?.stop}
  <input
    type="checkbox"
    aria-label="Depot at {stopLabels(stops).get(stop) ?? stop}"
    aria-invalid={editing.faultAt(['depots']) ? true : undefined}
    checked={depots.includes(stop)}
    onchange={({ currentTarget }) => setDepot(stop, currentTarget.checked)}
  />
{/snippet}

<ListTable list={SITES} extra={{ label: 'Depot', cell }} />
