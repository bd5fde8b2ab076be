<!-- The points of one bus type's auxiliary power. -->
<script lang="ts">
  import { auxiliaryKwAt, DEFAULT_CELSIUS } from '../../model/bus-types';
  import type { FaultPath } from '../../model/input-error';
  import { formatKw, formatNumber } from '../../figures/format';
  import { workbench } from '../state';
  import Icon from '../widgets/Icon.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import { curveAt, withCurvePoint, withoutCurvePoint } from '../../model/edits/buses';
  import { codecAt } from './codecs';
  import TextField from './TextField.svelte';

  const COLUMNS = [
    { key: 'celsius', label: 'Outside, °C' },
    { key: 'kw', label: 'Power, kW' },
  ] as const;

  const { path }: { path: FaultPath } = $props();
  const curve = $derived(curveAt(workbench.busCase, path));
  const celsius = $derived(workbench.busCase.celsius ?? DEFAULT_CELSIUS);
</script>

<div>
  <h3>Heating, cooling and other loads</h3>
  <p class="muted">
    Drawn while the bus moves. List the points from cold to warm; straight lines join them.
    {#if curve.length}At the case's {formatNumber(celsius)} °C it is {formatKw(auxiliaryKwAt(curve, celsius))}.
    {:else}With no points, the temperature changes nothing.{/if}
  </p>
</div>
{#if curve.length}
  <table class="table">
    <thead>
      <tr>
        {#each COLUMNS as { key, label } (key)}<th scope="col" class="number">{label}</th>{/each}
        <th scope="col"><span class="visually-hidden">Delete</span></th>
      </tr>
    </thead>
    <tbody>
      {#each curve as point, index (index)}
        <tr>
          {#each COLUMNS as { key, label } (key)}
            {@const cellPath = [...path, index, key]}
            <td>
              <TextField
                inTable
                path={cellPath}
                codec={codecAt(workbench.busCase, cellPath)}
                value={point[key]}
                aria-label="{label}, point {index + 1}"
              />
            </td>
          {/each}
          <td>
            <IconButton
              icon="trash"
              label="Delete point {index + 1}"
              onclick={() => workbench.edit('Delete a point', (busCase) => withoutCurvePoint(busCase, path, index))}
            />
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
{/if}
<div class="row">
  <button class="button" onclick={() => workbench.edit('Add a point', (busCase) => withCurvePoint(busCase, path))}>
    <Icon name="add" />Add a point
  </button>
</div>

<style>
  h3 {
    font-size: var(--text-sm);
  }

  p {
    font-size: var(--text-xs);
  }

  table {
    max-width: 18rem;
  }

  .table :is(th, td) {
    padding: 0.15rem var(--space-2) 0.15rem 0;
    border: 0;
  }
</style>
