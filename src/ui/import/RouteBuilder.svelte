<!-- A timetable for those who have no file. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { RouteSketch } from '../../formats/import/timetable/route-builder';
  import { isSameData } from '../../model/same-case';
  import { store, workbench } from '../state';
  import Icon from '../widgets/Icon.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Facts from './Facts.svelte';
  import KeepCase from './KeepCase.svelte';
  import type { ImportSession } from './session.svelte';
  import { tripFacts } from './trip-facts';

  const FIELDS: { key: keyof RouteSketch; label: string; type?: 'text' | 'time' }[] = [
    { key: 'route', label: 'Route', type: 'text' },
    { key: 'from', label: 'From', type: 'text' },
    { key: 'to', label: 'To', type: 'text' },
    { key: 'km', label: 'Distance (km)' },
    { key: 'minutes', label: 'Running time (min)' },
    { key: 'firstDeparture', label: 'First departure', type: 'time' },
    { key: 'lastDeparture', label: 'Last departure', type: 'time' },
    { key: 'headwayMinutes', label: 'Headway (min)' },
  ];
  const FIRST_ROUTE: RouteSketch = {
    ...{ route: '1', from: 'Centre', to: 'Hospital', km: 8, minutes: 22 },
    ...{ firstDeparture: '06:00', lastDeparture: '22:00', headwayMinutes: 20 },
  };

  const { session }: { session: ImportSession } = $props();
  const id = $props.id();
  /** They are stored as they are typed, so that closing the dialog loses nothing. */
  const stored = $derived(store.list('routes').at(0));
  let saved = untrack(() =>
    Array.isArray(stored?.data) ? stored.data.map((route) => ({ ...FIRST_ROUTE, ...route })) : [FIRST_ROUTE],
  );
  const sketches = $state<RouteSketch[]>(structuredClone(saved));
  let keepsCase = $state(false);
  let keepTrips = $state(true);

  const knownStops = $derived(keepsCase ? workbench.busCase.stops.map((stop) => stop.name) : []);
  const stopNames = $derived(new Set([...knownStops, ...sketches.flatMap(({ from, to }) => [from, to])]));
  const isFaulty = (index: number, key: string) =>
    session.preview.faults?.some(({ path }) => path[0] === index && path[1] === key);

  function addRoute() {
    const route = String(Math.max(...sketches.map((sketch) => Number(sketch.route) || 0), sketches.length) + 1);
    sketches.push({ ...sketches[sketches.length - 1], route, to: `Terminus ${route}` });
  }

  $effect(() => {
    const [routes, into] = [$state.snapshot(sketches), keepsCase ? workbench.busCase : undefined];
    if (!isSameData(routes, saved))
      untrack(() => store.put({ id: stored?.id, kind: 'routes', name: 'Routes', data: (saved = routes) }));
    const options = { into, keepTrips, ...(!into && session.town) };
    session.show({ action: 'Plan these routes', step: 'Build routes', into }, (reader) =>
      reader.routes(routes, options),
    );
  });
</script>

<p class="muted">Each departure runs out and back. Routes meet where their stops have the same name.</p>
<datalist {id}>
  {#each stopNames as name (name)}<option value={name}></option>{/each}
</datalist>
{#each sketches as sketch, index (sketch)}
  <div
    class="route"
    role="group"
    aria-label="Route {sketch.route}"
    {@attach (route) => route.querySelector('input')?.focus()}
  >
    <div class="fields">
      {#each FIELDS as { key, label, type } (key)}
        <label class="field">
          {label}
          {#if key === 'km' || key === 'minutes' || key === 'headwayMinutes'}
            <NumberField
              value={sketch[key]}
              range={{ above: 0 }}
              likely={{}}
              aria-invalid={isFaulty(index, key)}
              onchange={(typed) => (sketch[key] = typed)}
            />
          {:else}
            <input
              {type}
              list={key === 'from' || key === 'to' ? id : undefined}
              aria-invalid={isFaulty(index, key)}
              bind:value={sketch[key]}
            />
          {/if}
        </label>
      {/each}
    </div>
    <IconButton
      icon="trash"
      label="Remove route {sketch.route}"
      disabled={sketches.length === 1}
      onclick={() => sketches.splice(index, 1)}
    />
  </div>
{/each}
<div class="row options">
  <button class="button" onclick={addRoute}><Icon name="add" /> Add a route</button>
  <KeepCase bind:keeps={keepsCase} />
  {#if keepsCase}<label class="check"><input type="checkbox" bind:checked={keepTrips} /> Keep its trips too</label>{/if}
</div>
{#if session.preview.value}<Facts facts={tripFacts(session.preview.value.case)} />{/if}

<style>
  .route {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: start;
    gap: var(--space-2);
    padding: var(--space-3);
    border: 1px solid var(--line);
    border-radius: var(--radius-sm);
  }

  .fields {
    --field-width: 100%;
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    align-items: end;
    gap: var(--space-2) var(--space-3);
  }

  @media (max-width: 44rem) {
    .fields {
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }
  }
</style>
