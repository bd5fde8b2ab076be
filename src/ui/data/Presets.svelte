<!-- Present-day figures for a kind of bus or a country, put into the case in one step. -->
<script lang="ts">
  import { BUS_PRESETS, busPresetsIn, marketOf, withBusPreset } from '../../formats/town/bus-presets';
  import { COUNTRY_PRESETS, whoseFigures, withCountry } from '../../formats/town/countries';
  import { CO2_CREDIT } from '../../formats/town/grid-co2';
  import type { Case } from '../../model/case';
  import { toasts, workbench } from '../state';

  const KINDS = {
    bus: {
      title: 'Bus presets',
      hint: 'Each sets the first type of bus, and a diesel bus of the same size to compare with.',
      presets: BUS_PRESETS.map((preset, index) => ({
        label: preset.label,
        done: `The bus is now: ${preset.label}.`,
        apply: (busCase: Case) => withBusPreset(busCase, busPresetsIn(marketOf(busCase))[index]),
      })),
    },
    country: {
      title: 'Country presets',
      hint: `Each sets the peak charge and the grid CO₂. Power prices get its fees only if an import made them up. ${CO2_CREDIT}`,
      presets: COUNTRY_PRESETS.toSorted((a, b) => a.name.localeCompare(b.name, 'en')).map((country) => ({
        label: country.name,
        done: whoseFigures(country),
        apply: (busCase: Case) => withCountry(busCase, country),
      })),
    },
  };

  const { kind }: { kind: keyof typeof KINDS } = $props();
  const id = $props.id();
  let chosen = $state(COUNTRY_PRESETS[0].name);
  const { title, hint, presets } = $derived(KINDS[kind]);

  function use({ label, done, apply }: (typeof presets)[number]) {
    workbench.edit(label, apply);
    toasts.show(done);
  }
</script>

<section class="card stack" aria-labelledby={id}>
  <h2 {id}>{title}</h2>
  <p class="muted">{hint}</p>
  <div class="row">
    {#if kind === 'country'}
      <select aria-label="Country" bind:value={chosen}>
        {#each presets as { label } (label)}<option>{label}</option>{/each}
      </select>
      <button class="button" onclick={() => presets.filter(({ label }) => label === chosen).forEach(use)}>
        Use its figures
      </button>
    {:else}
      {#each presets as preset (preset.label)}
        <button class="button" onclick={() => use(preset)}>{preset.label}</button>
      {/each}
    {/if}
  </div>
</section>
