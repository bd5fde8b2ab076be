<script lang="ts">
  import { withTrueNotes } from '../../formats/town/assumptions';
  import { busTypesOf } from '../../model/bus-types';
  import type { Fault } from '../../model/input-error';
  import { formatCount } from '../../figures/format';
  import { solving, workbench } from '../state';
  import BusesSection from './BusesSection.svelte';
  import { stopLabels } from './codecs';
  import { editing } from './editing.svelte';
  import { plainKeysAt } from './field-info';
  import FieldGroup from './FieldGroup.svelte';
  import { CHARGER_TYPES, DAY_TYPES, DEADHEADS, LINES, NODES, ROUTE_GROUPS, STOPS, TRIPS } from './lists';
  import ListTable from './ListTable.svelte';
  import PinsSection from './PinsSection.svelte';
  import Presets from './Presets.svelte';
  import ScenariosSection from './ScenariosSection.svelte';
  import { sectionOf, SECTIONS } from './sections';
  import SitesSection from './SitesSection.svelte';

  const MOST_FAULTS_LISTED = 3;
  const BILL_KEYS = [
    'feedInPerMwh',
    'peakPerKwMonth',
    'meterMinutes',
    'driverPerHour',
    'gridCo2KgPerMwh',
    'carbonPerTonne',
    'routeChangeCost',
  ];

  const { section } = $derived(editing);
  const { faults } = $derived(solving);
  const { stops, grid, assumptions, routeChangeCost, routeGroups } = $derived(withTrueNotes(workbench.busCase));

  function show({ path }: Fault) {
    editing.section = sectionOf(path);
    editing.sought = path;
  }
</script>

<div class="stack">
  <div class="row sections" role="group" aria-label="Parts of the case">
    {#each SECTIONS as { id, label } (id)}
      {@const faultCount = faults.filter(({ path }) => sectionOf(path) === id).length}
      <button
        class="button quiet"
        aria-pressed={section === id}
        onclick={() => ([editing.section, editing.sought] = [id, null])}
      >
        {label}
        {#if faultCount}<span class="count">{formatCount(faultCount, 'fault')}</span>{/if}
      </button>
    {/each}
  </div>

  <div class="cards">
    {#if section === 'general'}
      <div class="stack">
        <FieldGroup path={[]} keys={plainKeysAt([]).filter((key) => !BILL_KEYS.includes(key))} />
        <FieldGroup path={['rules']} />
      </div>
      <div class="stack">
        <FieldGroup path={[]} title="Bills and CO₂" keys={BILL_KEYS} />
        <FieldGroup path={['gridConnection']} />
        <Presets kind="country" />
        {#if assumptions?.length}
          <section class="card stack" aria-labelledby="assumptions-title">
            <h2 id="assumptions-title">What the import assumed</h2>
            <ul class="muted">
              {#each assumptions as assumption, index (index)}<li>{assumption}</li>{/each}
            </ul>
          </section>
        {/if}
      </div>
    {:else if section === 'trips'}
      <ListTable list={TRIPS} />
      {#if routeChangeCost || routeGroups}<ListTable list={ROUTE_GROUPS} />{/if}
    {:else if section === 'days'}
      <ListTable list={DAY_TYPES} />
    {:else if section === 'stops'}
      <ListTable list={STOPS} />
    {:else if section === 'sites'}
      <SitesSection />
    {:else if section === 'buses'}
      <BusesSection />
    {:else if section === 'equipment'}
      <ListTable list={CHARGER_TYPES} />
      <FieldGroup path={['pv']} />
      <FieldGroup path={['storage']} />
    {:else if section === 'feeder'}
      <div class="wide narrow"><FieldGroup path={['grid']} /></div>
      <ListTable list={NODES} />
      <ListTable list={LINES} />
    {:else if section === 'scenarios'}
      <ScenariosSection />
    {:else if section === 'deadheads'}
      <div class="wide narrow"><FieldGroup path={['deadhead']} /></div>
      <ListTable list={DEADHEADS} />
    {:else}
      <PinsSection />
    {/if}
  </div>

  <!-- Below the fields, so that a new fault does not push away the one that is being edited. -->
  {#if faults.length}
    <div class="notice error faults" role="alert">
      <strong>The case has {formatCount(faults.length, 'fault')}, so it is not being solved.</strong>
      <ul>
        {#each faults.slice(0, MOST_FAULTS_LISTED) as fault, index (index)}
          <li><button onclick={() => show(fault)}>{fault.place}</button> {fault.message}</li>
        {/each}
      </ul>
    </div>
  {/if}
</div>

<datalist id="data-stops">
  {#each stopLabels(stops) as [id, label] (id)}<option value={label}></option>{/each}
</datalist>
<datalist id="data-nodes">
  {#each grid.nodes as { id }, index (index)}<option value={id}></option>{/each}
</datalist>
<datalist id="data-bus-types">
  {#each busTypesOf(workbench.busCase) as { id }, index (index)}<option value={id}></option>{/each}
</datalist>
<datalist id="data-places"><option value="depot"></option><option value="terminal"></option></datalist>

<style>
  .sections {
    gap: var(--space-1);
  }

  .sections .button {
    border-radius: 2rem;
  }

  .count {
    padding: 0 0.45em;
    border-radius: 1em;
    background: var(--violation);
    color: var(--surface);
    font-size: var(--text-xs);
  }

  .narrow {
    max-width: 44rem;
  }

  ul {
    margin: 0;
    padding-left: 1.2em;
  }

  .faults {
    position: sticky;
    bottom: 0;
    z-index: 2;
    max-height: 25dvh;
    overflow-y: auto;
    box-shadow: var(--shadow-raised);
    font-size: var(--text-sm);
  }

  .faults button {
    min-height: 1.5rem;
    padding: 0;
    border: 0;
    background: none;
    font-weight: 600;
    text-align: left;
    text-decoration: underline;
  }
</style>
