<!-- A drawn route: its length, the names of its ends, and how often it runs. -->
<script lang="ts">
  import { formatKm } from '../../figures/format';
  import { routeColour } from '../../figures/kit/colours';
  import IconButton from '../widgets/IconButton.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import type { Drawing } from './drawing';
  import { endsOf, routeKm, withoutRoute } from './sketch';

  const { drawing, index }: { drawing: Drawing; index: number } = $props();
  const { sketch } = $derived(drawing);
  const route = $derived(sketch.routes[index]);

  const rename = (stop: number, name: string) =>
    drawing.change({ ...sketch, stops: sketch.stops.with(stop, { ...sketch.stops[stop], name }) });
  const setHeadway = (headwayMinutes: number) =>
    drawing.change({ ...sketch, routes: sketch.routes.with(index, { ...route, headwayMinutes }) });
</script>

<div class="card" role="group" aria-label="Route {index + 1}" style:--colour={routeColour(index)}>
  <div class="line">
    <strong>Route {index + 1}</strong>
    <span class="muted length">{formatKm(routeKm(sketch, route))}</span>
    <IconButton
      icon="trash"
      label="Remove route {index + 1}"
      onclick={() => drawing.change(withoutRoute(sketch, index))}
    />
  </div>
  <div class="line">
    {#each endsOf(route) as stop, end (end)}
      <input
        type="text"
        aria-label={end ? 'Last stop' : 'First stop'}
        value={sketch.stops[stop].name}
        onchange={({ currentTarget }) => rename(stop, currentTarget.value)}
      />
    {/each}
  </div>
  <label class="line">
    A bus every
    <NumberField value={route.headwayMinutes} range={{ min: 5, max: 720 }} step={5} onchange={setHeadway} />
    min
  </label>
</div>

<style>
  .card {
    --control-height: 1.75rem;
    --field-width: 3.25rem;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
    border-left: 4px solid var(--colour);
    font-size: var(--text-sm);
  }

  .line {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }

  .length,
  input {
    flex: 1;
  }
</style>
