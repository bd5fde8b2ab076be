<!-- Draws a small town on an empty map, and makes a case of it. -->
<script lang="ts">
  import type { Point } from '../../figures/kit/figure';
  import { InputError, listFaults } from '../../model/input-error';
  import { ImportSession } from '../import/session.svelte';
  import MapLayout from '../map/MapLayout.svelte';
  import TownMap from '../map/TownMap.svelte';
  import { page, view, workbench } from '../state';
  import { fitMarginsUnasked } from '../views/holding.svelte';
  import Icon from '../widgets/Icon.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import { Drawing } from './drawing';
  import RouteCard from './RouteCard.svelte';
  import * as sketches from './sketch';

  const TEXTS = [
    { key: 'name', label: 'Name', type: 'text' },
    { key: 'firstDeparture', label: 'First bus', type: 'time' },
    { key: 'lastDeparture', label: 'Last bus', type: 'time' },
  ] as const;

  const drawing = new Drawing(page);
  const { sketch } = $derived(drawing);
  const last = $derived(sketch.routes[sketch.routes.length - 1]);
  const hasRoute = $derived(sketch.routes.some((route) => sketches.isDrawn(sketch, route)));
  let placesDepot = $state(false);
  let isBuilding = $state(false);
  let faults = $state.raw<string[]>([]);

  const advice = $derived.by(() => {
    const route = `route ${sketch.routes.length}`;
    if (placesDepot) return 'Click where the buses should spend the night.';
    if (last.stops.length > 1) return `Click on to make ${route} longer, or start another.`;
    if (last.stops.length) return `Click where ${route} goes next.`;
    return `Click where ${route} starts${hasRoute ? ': on a stop, or anywhere' : ''}.`;
  });

  function onground(at: Point) {
    drawing.change(placesDepot ? { ...sketch, depot: at } : sketches.throughPoint(sketch, at));
    placesDepot = false;
  }

  function onstop(id: string) {
    if (id === sketches.DEPOT_ID) return;
    if (placesDepot) onground(sketch.stops[Number(id)].at);
    else drawing.change(sketches.throughStop(sketch, Number(id)));
  }

  async function plan() {
    const session = new ImportSession();
    isBuilding = true;
    try {
      const routes = sketches.routesOf(sketch);
      session.show({ action: 'Plan this town', step: 'Draw a town' }, (reader) => reader.routes(...routes));
      const { value, faults: found = [] } = await session.latest();
      if (!value) throw new InputError(found);
      workbench.open(value.case);
      view.tab = 'plan';
      fitMarginsUnasked({ isNewTown: true });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults = listFaults(error.faults, 'page');
    } finally {
      session.end();
      isBuilding = false;
    }
  }
</script>

<MapLayout>
  {#snippet lead()}<h2>Draw a town</h2>{/snippet}
  {#snippet map()}
    <div class="card">
      <p role="status"><strong>{advice}</strong></p>
      <TownMap town={sketches.townOf(sketch)} {onstop} {onground} />
      <div class="row tools">
        <button
          class="button"
          aria-disabled={last.stops.length < 2}
          onclick={() => last.stops.length > 1 && drawing.change(sketches.withNewRoute(sketch))}
        >
          <Icon name="add" />New route
        </button>
        <button class="button" aria-pressed={placesDepot} onclick={() => (placesDepot = !placesDepot)}>
          Place the depot
        </button>
        <IconButton
          icon="undo"
          label="Take back a step"
          disabled={!workbench.undoLabel}
          onclick={() => workbench.undo()}
        />
        <IconButton icon="trash" label="Clear the drawing" onclick={() => drawing.clear()} />
      </div>
    </div>
  {/snippet}

  {#each sketch.routes as { stops }, index (index)}
    {#if stops.length > 1}<RouteCard {drawing} {index} />{/if}
  {/each}
  <div class="card fields">
    {#each TEXTS as { key, label, type } (key)}
      <label>
        {label}
        <input
          {type}
          value={sketch[key]}
          onchange={({ currentTarget }) => drawing.change({ ...sketch, [key]: currentTarget.value })}
        />
      </label>
    {/each}
    <label>
      Speed, km/h
      <NumberField
        value={sketch.speedKmh}
        range={{ min: 5, max: 100 }}
        onchange={(speedKmh) => drawing.change({ ...sketch, speedKmh })}
      />
    </label>
  </div>
  <p class="muted">
    The town gets today's buses, the EU's prices, central Europe's sun and a made-up grid.
    {sketch.depot ? '' : 'Unless you place the depot, its place is assumed.'}
  </p>
  {#snippet foot()}
    {#each faults as fault, index (index)}<p class="notice error" role="alert">{fault}</p>{/each}
    <button class="button primary" disabled={!hasRoute || isBuilding} onclick={plan}>
      <Icon name="play" />Plan this town
    </button>
  {/snippet}
</MapLayout>

<style>
  .tools {
    gap: var(--space-1);
  }

  .tools .button {
    padding-inline: var(--space-2);
  }

  .tools [aria-disabled='true'] {
    opacity: 0.4;
  }

  .tools [aria-pressed] {
    margin-right: auto;
  }

  .fields {
    --field-width: 8.5rem;
    display: grid;
    gap: var(--space-1);
    font-size: var(--text-sm);
  }

  label {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-2);
  }

  input {
    width: var(--field-width);
  }

  .primary {
    flex: 1;
  }

  .notice {
    width: 100%;
    font-size: var(--text-sm);
  }
</style>
