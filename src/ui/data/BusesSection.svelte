<script lang="ts">
  import { BUS_PRESETS } from '../../formats/town/bus-presets';
  import { workbench } from '../state';
  import Icon from '../widgets/Icon.svelte';
  import AuxiliaryCurve from './AuxiliaryCurve.svelte';
  import { withBusType, withoutBusType } from '../../model/edits/buses';
  import { editing } from './editing.svelte';
  import FieldGroup from './FieldGroup.svelte';
  import Presets from './Presets.svelte';

  const OFFERS = [
    ...BUS_PRESETS.map(({ id, label, bus }) => ({ name: id, label, bus })),
    { name: 'diesel', label: 'Diesel', bus: BUS_PRESETS[0].diesel },
  ];

  const id = $props.id();
  const { moreBusTypes = [] } = $derived(workbench.busCase);

  function add({ name, bus }: (typeof OFFERS)[number]) {
    workbench.edit('Add a bus type', (busCase) => withBusType(busCase, bus, name));
    editing.sought = ['moreBusTypes', moreBusTypes.length - 1, 'id'];
  }
</script>

<FieldGroup path={['bus']} title={moreBusTypes.length ? 'First bus type' : 'Bus'}>
  <AuxiliaryCurve path={['bus', 'auxiliary']} />
</FieldGroup>
<div class="stack">
  <Presets kind="bus" />
  {#each moreBusTypes as type, index (index)}
    <FieldGroup path={['moreBusTypes', index]} title="{type.fuel ? 'Fuel bus' : 'Battery bus'}: {type.id}">
      {#if !type.fuel}<AuxiliaryCurve path={['moreBusTypes', index, 'auxiliary']} />{/if}
      <div class="row">
        <button
          class="button"
          onclick={() => workbench.edit('Delete a bus type', (busCase) => withoutBusType(busCase, index))}
        >
          <Icon name="trash" />Delete this type
        </button>
      </div>
    </FieldGroup>
  {/each}
  <section class="card stack" aria-labelledby={id}>
    <h2 {id}>Add a bus type</h2>
    <p class="muted">
      The planner chooses a type for each duty. To compare with diesel and run none, set its Most buses to 0.
    </p>
    <div class="row">
      {#each OFFERS as offer (offer.name)}
        <button class="button" aria-label="Add: {offer.label}" onclick={() => add(offer)}>
          <Icon name="add" />{offer.label}
        </button>
      {/each}
    </div>
  </section>
</div>
