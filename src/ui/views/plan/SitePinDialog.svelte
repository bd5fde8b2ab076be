<!-- Holds a site's chargers, PV or storage fixed, each on its own. It starts from what the plan builds there. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { BuiltSite } from '../../../analysis/investments';
  import { formatKw, formatKwh } from '../../format';
  import { workbench } from '../../state';
  import Dialog from '../../widgets/Dialog.svelte';
  import NumberField from '../../widgets/NumberField.svelte';
  import { pinsSomething, withSitePin } from './pins';

  const MOST_CHARGERS = 1000;

  const props: { built: BuiltSite; onclose: () => void } = $props();
  // A better plan may arrive while the dialog is open, and must not change what is being typed.
  const built = untrack(() => props.built);
  const { stop } = built.site;
  const { chargerTypes, fixed, sites } = workbench.busCase;
  const { pvMaxKw, storageMaxKwh } = sites.find((site) => site.stop === stop) ?? built.site;
  const before = fixed?.sites?.find((pin) => pin.stop === stop);
  const countsBefore = new Map(
    before?.chargers ? Object.entries(before.chargers) : built.chargers.map(({ type, count }) => [type.id, count]),
  );

  let holdsChargers = $state(before?.chargers !== undefined);
  const counts = $state(chargerTypes.map(({ id }) => countsBefore.get(id) ?? 0));
  const sizes = $state(
    [
      { key: 'pvKw' as const, name: 'PV', unit: 'kW', max: pvMaxKw, most: formatKw(pvMaxKw) },
      { key: 'storageKwh' as const, name: 'storage', unit: 'kWh', max: storageMaxKwh, most: formatKwh(storageMaxKwh) },
    ].map((size) => ({
      ...size,
      isHeld: before?.[size.key] !== undefined,
      value: before?.[size.key] ?? Math.min(size.max, Math.round(built[size.key])),
    })),
  );

  function apply(label: string, pin: Parameters<typeof withSitePin>[1]) {
    if (pinsSomething(pin) || before) workbench.edit(`${label} ${built.name}`, (busCase) => withSitePin(busCase, pin));
    props.onclose();
  }

  function pin() {
    const chargers = Object.fromEntries(
      chargerTypes.flatMap(({ id }, index) => (counts[index] ? [[id, counts[index]]] : [])),
    );
    const held = Object.fromEntries(sizes.filter((size) => size.isHeld).map(({ key, value }) => [key, value]));
    apply('Pin', { stop, ...(holdsChargers && { chargers }), ...held });
  }
</script>

<Dialog title="Pin what is built at {built.name}" onclose={props.onclose}>
  <p class="muted">What you tick is held fixed. The planner chooses everything else around it.</p>
  <div class="group">
    <label class="hold"><input type="checkbox" bind:checked={holdsChargers} /> Pin chargers</label>
    <div class="types">
      {#each chargerTypes as type, index (index)}
        <label>
          <NumberField
            label="{type.id} chargers"
            value={counts[index]}
            range={{ min: 0, max: MOST_CHARGERS, whole: true }}
            onchange={(count) => ([counts[index], holdsChargers] = [count, true])}
          />
          <span title={type.id}>× {formatKw(type.kw)}</span>
        </label>
      {/each}
    </div>
  </div>
  {#each sizes as size (size.key)}
    <div class="group row">
      <label class="hold"><input type="checkbox" bind:checked={size.isHeld} /> Pin {size.name}</label>
      <label>
        <NumberField
          label="Size of {size.name} in {size.unit}"
          value={size.value}
          range={{ min: 0, max: size.max }}
          step={50}
          onchange={(value) => ([size.value, size.isHeld] = [value, true])}
        />
        {size.unit} <span class="muted">of at most {size.most}</span>
      </label>
    </div>
  {/each}
  {#snippet actions()}
    {#if before}<button type="button" class="button" onclick={() => apply('Unpin', { stop })}>Unpin all</button>{/if}
    <button type="button" class="button" onclick={props.onclose}>Cancel</button>
    <button type="button" class="button primary" onclick={pin}>Apply</button>
  {/snippet}
</Dialog>

<style>
  .group {
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
  }

  label {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    font-size: var(--text-sm);
  }

  .hold {
    min-width: 8.5rem;
    min-height: var(--control-height);
    font-weight: 600;
  }

  .types {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(8.5rem, 1fr));
    gap: var(--space-2);
    margin-top: var(--space-1);
  }

  label :global(input[type='number']) {
    width: 5.5rem;
  }

  .types :global(input[type='number']) {
    width: 3.75rem;
  }
</style>
