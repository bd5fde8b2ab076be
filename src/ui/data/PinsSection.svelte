<script lang="ts">
  import { withPinnedCount, withSitePin } from '../../model/pins';
  import { workbench } from '../state';
  import { codecAt, stopLabels } from './codecs';
  import { fieldAt } from './field-info';
  import FieldGroup from './FieldGroup.svelte';
  import { valueAt, withValueAt } from '../../model/paths';
  import TextField from './TextField.svelte';

  const busCase = $derived(workbench.busCase);
  const pins = $derived(busCase.fixed?.sites ?? []);
  const columns = $derived(
    [
      { label: 'PV, kW', path: ['pvKw'] },
      { label: 'Storage, kWh', path: ['storageKwh'] },
      ...busCase.chargerTypes.map(({ id }) => ({ label: `Chargers, ${id}`, path: ['chargers', id] })),
    ].map((column) => {
      const path = ['fixed', 'sites', 0, ...column.path];
      return { ...column, codec: codecAt(busCase, path, { ...fieldAt(path), optional: true }) };
    }),
  );

  function setPin(stop: string, [key, type]: string[], value: number | undefined) {
    workbench.edit('Pin', (current) =>
      type === undefined ? withSitePin(current, stop, { [key]: value }) : withPinnedCount(current, stop, type, value),
    );
  }
</script>

<FieldGroup path={['fixed']}>
  <p class="muted">
    An empty field is left to the planner. A site's chargers are pinned together, until you empty the last.
  </p>
  <div class="scroll-x">
    <table class="table">
      <thead>
        <tr>
          <th scope="col">Site</th>
          {#each columns as { label }, column (column)}<th scope="col" class="number">{label}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each busCase.sites as { stop }, row (row)}
          {@const index = pins.findIndex((pin) => pin.stop === stop)}
          {@const name = stopLabels(busCase.stops).get(stop) ?? stop}
          <tr>
            <th scope="row">{name}</th>
            {#each columns as { label, path, codec }, column (column)}
              <td>
                <TextField
                  inTable
                  path={['fixed', 'sites', index, ...path]}
                  {codec}
                  value={valueAt(pins[index], path) ??
                    (path[0] === 'chargers' && pins[index]?.chargers ? 0 : undefined)}
                  aria-label="{label} at {name}"
                  onvalue={(value) => setPin(stop, path, value as number | undefined)}
                />
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <div class="row">
    <button
      class="button"
      disabled={!busCase.fixed}
      onclick={() => workbench.edit('Release all pins', (current) => withValueAt(current, ['fixed'], undefined))}
    >
      Release all pins
    </button>
  </div>
</FieldGroup>

<style>
  .table thead .number {
    white-space: normal;
  }

  td {
    min-width: 5.75rem;
  }
</style>
