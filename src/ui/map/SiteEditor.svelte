<!-- What is built at one site: a count for each type of charger, and a slider each for PV and storage. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Case, ChargerType, Site } from '../../model/case';
  import { dailyCosts } from '../../model/costs';
  import type { Decision } from '../../model/pins';
  import { formatKw, formatMoney } from '../../figures/format';
  import IconButton from '../widgets/IconButton.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import { stillWhileScrolling } from '../widgets/still-while-scrolling';
  import Term from '../widgets/Term.svelte';
  import { chargerTypesAt, nextChargerPerDay, type SiteDesign } from './site-design';

  interface Props {
    busCase: Case;
    site: Site;
    design: SiteDesign;
    onchange: (change: Partial<SiteDesign>) => void;
    /** At the end of each decision's heading. */
    aside?: Snippet<[Decision, string]>;
  }

  const MOST_CHARGERS = 1000;

  const { busCase, site, design, onchange, aside }: Props = $props();
  const types = $derived(chargerTypesAt(busCase, site.stop));
  const counts = $derived(new Map(Object.entries(design.chargers)));
  const groundwork = $derived(dailyCosts(busCase).opening(site));
  const money = (sum: number) => formatMoney(sum, busCase.currency, 0);
  const sizes = $derived([
    { key: 'pvKw', label: 'PV', term: 'PV', unit: 'kW', max: site.pvMaxKw, colour: 'var(--pv)' },
    {
      key: 'storageKwh',
      label: 'Storage',
      term: 'storage',
      unit: 'kWh',
      max: site.storageMaxKwh,
      colour: 'var(--storage)',
    },
  ] as const);

  const nameOf = (type: ChargerType) =>
    types.some((other) => other !== type && other.kw === type.kw) ? type.id : formatKw(type.kw);

  function setCount({ id }: ChargerType, count: number) {
    onchange({ chargers: Object.fromEntries([...new Map([...counts, [id, count]])].filter(([, each]) => each > 0)) });
  }
</script>

<div>
  <div class="line heading">
    <strong>Chargers</strong>
    {@render aside?.('chargers', 'chargers')}
  </div>
  {#each types as type (type.id)}
    {@const count = counts.get(type.id) ?? 0}
    <div class="line" class:some={count}>
      <span class="type">
        {nameOf(type)}
        <span class="price">{money(nextChargerPerDay(busCase, site, design.chargers, type))} a day</span>
      </span>
      <IconButton
        icon="minus"
        label="Remove a {nameOf(type)} charger"
        aria-disabled={!count}
        onclick={() => count && setCount(type, count - 1)}
      />
      <NumberField
        label="{nameOf(type)} chargers"
        value={count}
        range={{ min: 0, max: MOST_CHARGERS, whole: true }}
        onchange={(typed) => setCount(type, typed)}
      />
      <IconButton icon="add" label="Add a {nameOf(type)} charger" onclick={() => setCount(type, count + 1)} />
    </div>
  {/each}
  {#if groundwork}<p class="muted">The first charger here pays {money(groundwork)} a day for groundwork.</p>{/if}
</div>

{#each sizes.filter(({ max }) => max > 0) as { key, label, term, unit, max, colour } (key)}
  {@const step = 10 ** Math.floor(Math.log10(max / 50))}
  <div>
    <div class="line heading">
      <strong><Term name={term}>{label}</Term></strong>
      {@render aside?.(key, term)}
    </div>
    <div class="line size">
      <input
        type="range"
        min="0"
        {max}
        {step}
        value={design[key]}
        aria-label="{label} here, {unit}"
        style:--tint={colour}
        style:--to="{(100 * design[key]) / max}%"
        oninput={({ currentTarget }) => onchange({ [key]: currentTarget.valueAsNumber })}
        {@attach stillWhileScrolling}
      />
      <NumberField
        label="{label} here"
        value={Math.round(design[key])}
        range={{ min: 0, max }}
        {step}
        onchange={(value) => onchange({ [key]: value })}
      />
      <span class="muted unit">{unit}</span>
    </div>
  </div>
{/each}

<style>
  .line {
    --control-height: 1.6rem;
    --field-width: 2.4rem;
    display: flex;
    align-items: center;
    gap: var(--space-1);
    margin-bottom: 1px;
    font-size: var(--text-sm);
  }

  .heading {
    justify-content: space-between;
    min-height: var(--control-height);
  }

  .type {
    flex: 1;
    overflow-wrap: anywhere;
  }

  .price {
    color: var(--ink-soft);
    font-size: var(--text-xs);
    font-weight: 400;
    display: inline-block;
  }

  .some {
    font-weight: 650;
  }

  .line :global(input[role='spinbutton']) {
    flex: none;
    padding: 0 var(--space-1);
    border-color: var(--line);
    text-align: center;
  }

  .line :global([aria-disabled='true']) {
    opacity: 0.35;
  }

  .size {
    --field-width: 3.6rem;
  }

  .unit {
    flex: none;
    width: 1.9rem;
  }

  @media (pointer: coarse) {
    .line {
      --control-height: 2.25rem;
    }
  }
</style>
