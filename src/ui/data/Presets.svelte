<!-- Present-day figures for a kind of bus or a country, put into the case in one step. -->
<script lang="ts">
  import { BUS_PRESETS, withBusPreset } from '../../formats/town/bus-presets';
  import { COUNTRY_PRESETS, whoseFigures, withCountry } from '../../formats/town/countries';
  import type { Case } from '../../model/case';
  import { toasts, workbench } from '../state';

  const KINDS = {
    bus: {
      title: 'Bus presets',
      hint: 'Each sets the first type of bus, and a diesel bus of the same size to compare with.',
      presets: BUS_PRESETS.map((preset) => ({
        label: preset.label,
        done: `The bus is now: ${preset.label}.`,
        apply: (busCase: Case) => withBusPreset(busCase, preset),
      })),
    },
    country: {
      title: 'Country presets',
      hint: 'Each sets the peak charge and the grid CO₂. Power prices get its fees only if an import made them up.',
      presets: COUNTRY_PRESETS.map((country) => ({
        label: country.name,
        done: whoseFigures(country),
        apply: (busCase: Case) => withCountry(busCase, country),
      })),
    },
  };

  const { kind }: { kind: keyof typeof KINDS } = $props();
  const id = $props.id();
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
    {#each presets as preset (preset.label)}
      <button class="button" onclick={() => use(preset)}>{preset.label}</button>
    {/each}
  </div>
</section>
