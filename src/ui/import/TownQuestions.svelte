<!-- The three things that no timetable says: the depot, the country and the feeder. Each has a default.
  A control shows the session's answer, which the import is given, and only without one what the preview went by. -->
<script lang="ts">
  import { BUS_PRESETS } from '../../formats/town/bus-presets';
  import { countryOf, currencyOf, whoseFigures } from '../../formats/town/countries';
  import { ASSUMED_DEPOT_KM } from '../../formats/town/depot-stops';
  import { ASSUMED_DEPOT } from '../../formats/town/garages';
  import { countryCodes, LOCAL_COUNTRY, type SettingOptions } from '../../formats/town/setting';
  import type { Asked } from '../../formats/import/import-result';
  import { named } from '../../formats/tabular/words';
  import type { Case } from '../../model/case';
  import { EUR_RATES } from '../../model/money';
  import Field from '../widgets/Field.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import type { ImportSession } from './session.svelte';

  /** No stop has an empty id. */
  const BY_COORDINATES = '';
  const byName = (a: { name: string }, b: { name: string }) => a.name.localeCompare(b.name, 'en', { numeric: true });
  const COUNTRIES = countryCodes().map(countryOf).sort(byName);
  const CURRENCIES = [...new Set([...EUR_RATES.keys(), ...Intl.supportedValuesOf('currency')])].sort();

  const { session, asked, busCase }: { session: ImportSession; asked: Asked; busCase: Case } = $props();
  const id = $props.id();
  let picker: HTMLInputElement;

  const answer = (answers: SettingOptions) => (session.town = { ...session.town, ...answers });
  const { town } = $derived(session);
  const depot = $derived(town.depot ?? asked.depot);
  const country = $derived(town.country && town.country !== LOCAL_COUNTRY ? town.country : asked.country);
  const currency = $derived(town.currency ?? busCase.currency);
  const rate = $derived(town.rate ?? EUR_RATES.get(currency));
  const terminals = $derived(
    busCase.stops
      .filter(
        ({ id: stop }) => !busCase.depots.includes(stop) && !asked.depotOffers.some(({ value }) => value === stop),
      )
      .sort(byName),
  );

  function chooseDepot(choice: string) {
    session.isDepotTyped = choice === BY_COORDINATES;
    answer({ depot: choice || ASSUMED_DEPOT });
  }
</script>

<div class="questions" role="group" aria-label="About the town">
  <div class="question">
    <label class="field">
      Where is the depot?
      <select
        value={session.isDepotTyped ? BY_COORDINATES : depot}
        onchange={({ currentTarget }) => chooseDepot(currentTarget.value)}
      >
        <option value={ASSUMED_DEPOT}>Assume one, {ASSUMED_DEPOT_KM} km from the centre</option>
        {#if terminals.some((stop) => stop.lat !== undefined)}<option value={BY_COORDINATES}>
            At coordinates…
          </option>{/if}
        {#if asked.depotOffers.length}
          <optgroup label="Stops named like a depot">
            {#each asked.depotOffers as { value, label } (value)}<option {value}>{label}</option>{/each}
          </optgroup>
        {/if}
        <optgroup label="Terminals">
          {#each terminals as stop (stop.id)}<option value={stop.id}>{stop.name || stop.id}</option>{/each}
        </optgroup>
      </select>
    </label>
    {#if session.isDepotTyped}
      <Field
        aria-label="The depot's latitude and longitude"
        placeholder="Latitude, longitude: 58.39, 13.85"
        text={depot === ASSUMED_DEPOT ? '' : depot}
        take={(typed) => void answer({ depot: typed.trim() || ASSUMED_DEPOT })}
      />
      {#if depot === ASSUMED_DEPOT}<p class="muted">Until you give them, a depot is assumed.</p>{/if}
    {:else if depot === ASSUMED_DEPOT && asked.depotOffers.length}
      <p class="muted">Is it at {asked.depotOffers[0].label}? The list has the stops that are named like a depot.</p>
    {/if}
    <label class="field">
      Its buses
      <select
        value={town.bus ?? BUS_PRESETS[0].id}
        onchange={({ currentTarget }) => answer({ bus: currentTarget.value })}
      >
        {#each BUS_PRESETS as preset (preset.id)}<option value={preset.id}>{preset.label}</option>{/each}
      </select>
    </label>
  </div>

  <div class="question">
    <label class="field">
      Which country?
      <select
        value={country}
        onchange={({ currentTarget: { value } }) =>
          answer({ country: value, currency: currencyOf(value), rate: undefined })}
      >
        {#each COUNTRIES as { code, name } (code)}<option value={code}>{name}</option>{/each}
      </select>
    </label>
    <div class="row money">
      {#if currency === 'EUR'}Prices in{:else}
        1 EUR =
        <NumberField
          label="{currency} to one euro"
          value={rate}
          range={{ above: 0, max: 1e7 }}
          step={0.01}
          onchange={(typed) => answer({ currency, rate: typed })}
        />
      {/if}
      <select
        aria-label="Currency"
        value={currency}
        onchange={({ currentTarget }) => answer({ currency: currentTarget.value, rate: undefined })}
      >
        {#each CURRENCIES as code (code)}<option>{code}</option>{/each}
      </select>
    </div>
    <p class="muted" role="status">
      {rate ? whoseFigures(countryOf(country)) : `Give the rate of ${currency} to go on.`}
    </p>
  </div>

  <div class="question">
    <div class="field">
      <label for={id}>Do you have its real feeder?</label>
      <div class="row">
        <button {id} class="button" onclick={() => picker.click()}>Choose its file…</button>
        {#if session.feederFiles.length}
          <button class="button quiet" onclick={() => (session.feederFiles = [])}>Use a made-up one</button>
        {/if}
      </div>
    </div>
    <input
      type="file"
      multiple
      hidden
      aria-label="Feeder files"
      bind:this={picker}
      onchange={() => ([session.feederFiles, picker.value] = [[...(picker.files ?? [])], ''])}
    />
    <p class="muted" role="status">
      {#if session.feederFiles.length}
        You will see {named(session.feederFiles.map(({ name }) => name))} next.
      {:else}
        The feeder is the local grid that powers the chargers. Without one, Busbar makes one up, and its voltages say
        nothing about your town.
      {/if}
    </p>
  </div>
</div>

<style>
  .questions {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(15rem, 100%), 1fr));
    gap: var(--space-3) var(--space-5);
    padding: var(--space-3);
    border: 1px solid var(--line);
    border-radius: var(--radius-sm);
    font-size: var(--text-sm);
  }

  .question {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: var(--space-2);
    overflow-wrap: anywhere;
  }
</style>
