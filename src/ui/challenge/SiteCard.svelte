<script lang="ts">
  import { stopNamer } from '../../analysis/investments';
  import type { Case, Site } from '../../model/case';
  import { dailyCosts } from '../../model/costs';
  import { formatCount, formatKw, formatMoney } from '../format';
  import Icon from '../widgets/Icon.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import { designCostPerDay, type SiteDesign } from './design';

  interface Props {
    busCase: Case;
    site: Site;
    design: SiteDesign;
    onchange: (design: SiteDesign) => void;
  }

  const { busCase, site, design, onchange }: Props = $props();
  const name = $derived(stopNamer(busCase)(site.stop));
  const arrivals = $derived(busCase.trips.filter((trip) => trip.to === site.stop).length);
  const counts = $derived(new Map(Object.entries(design.chargers)));
  const money = (sum: number) => formatMoney(sum, busCase.currency);
  const sizes = $derived([
    { key: 'pvKw', label: 'PV', unit: 'kW', max: site.pvMaxKw, colour: 'var(--pv)' },
    { key: 'storageKwh', label: 'Storage', unit: 'kWh', max: site.storageMaxKwh, colour: 'var(--storage)' },
  ] as const);

  let chosenType = $state<string>();
  let addButton = $state<HTMLElement>();
  const typeId = $derived(chosenType ?? busCase.chargerTypes.at(0)?.id);

  function add(type: string, added: number) {
    const changed = [...counts].filter(([id]) => id !== type).concat([[type, (counts.get(type) ?? 0) + added]]);
    onchange({ ...design, chargers: Object.fromEntries(changed.filter(([, count]) => count > 0)) });
    if (added < 0 && !counts.get(type)) addButton?.focus();
  }
</script>

<div class="card" role="group" aria-label={name}>
  <div class="title">
    <h3>{name}</h3>
    <span class="price">{money(designCostPerDay(busCase, design))} <small>a day</small></span>
  </div>
  <p class="muted">
    {busCase.depots.includes(site.stop)
      ? 'Buses sleep here'
      : `${formatCount(arrivals, 'trip ends', 'trips end')} here`}
    · node {site.node} · at most {formatKw(site.maxKw)}
  </p>

  <div class="adding">
    <select aria-label="Charger type at {name}" bind:value={() => typeId, (id) => (chosenType = id)}>
      {#each busCase.chargerTypes as type (type.id)}
        <option value={type.id}>{formatKw(type.kw)} charger, {money(dailyCosts(busCase).charger(type))} a day</option>
      {/each}
    </select>
    <button
      class="button"
      aria-label="Add a charger at {name}"
      bind:this={addButton}
      onclick={() => typeId && add(typeId, 1)}
    >
      <Icon name="add" />Add
    </button>
  </div>
  <div class="row chargers">
    {#each busCase.chargerTypes.filter(({ id }) => counts.get(id)) as { id, kw } (id)}
      {@const text = `${counts.get(id)} × ${formatKw(kw)}`}
      <button class="button chip" aria-label="{text} at {name}: remove one" onclick={() => add(id, -1)}>
        {text}<Icon name="close" />
      </button>
    {:else}
      <span class="muted">No chargers</span>
    {/each}
  </div>

  {#each sizes.filter(({ max }) => max > 0) as { key, label, unit, max, colour } (key)}
    {@const step = 10 ** Math.floor(Math.log10(max / 50))}
    <div class="size">
      <span>{label}</span>
      <input
        type="range"
        min="0"
        {max}
        {step}
        value={design[key]}
        aria-label="{label} at {name}, {unit}"
        style:--tint={colour}
        style:--to="{(100 * design[key]) / max}%"
        oninput={({ currentTarget }) => onchange({ ...design, [key]: currentTarget.valueAsNumber })}
      />
      <NumberField
        label="{label} at {name}"
        value={design[key]}
        range={{ min: 0, max }}
        likely={{ min: 0, max }}
        {step}
        onchange={(value) => onchange({ ...design, [key]: value })}
      />
      <span class="muted">{unit}</span>
    </div>
  {/each}
</div>

<style>
  .card {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: var(--space-1);
    padding-block: var(--space-3);
  }

  .title,
  .adding {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    gap: var(--space-2);
  }

  .price {
    font-weight: 650;
    white-space: nowrap;
  }

  small {
    color: var(--ink-soft);
    font-weight: 400;
  }

  .adding {
    align-items: center;
    margin-top: var(--space-1);
  }

  select {
    flex: 1;
  }

  .chargers {
    gap: var(--space-1);
    min-height: var(--control-height);
  }

  .chip {
    min-height: calc(var(--control-height) - 0.3rem);
    padding-right: var(--space-2);
    border: 2px solid var(--charging);
    border-radius: 1rem;
  }

  .size {
    --field-width: 4.25rem;
    display: grid;
    grid-template-columns: 3.4rem minmax(0, 1fr) auto 1.8rem;
    align-items: center;
    gap: var(--space-2);
    margin-top: var(--space-1);
    font-size: var(--text-sm);
  }
</style>
