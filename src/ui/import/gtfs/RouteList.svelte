<script lang="ts">
  import { formatNumber } from '../../../figures/format';
  import { routeColour, routeTextColour } from '../../../figures/kit/colours';
  import type { DayRoute } from '../../../figures/import/route-map';

  const FEWEST_TO_SEARCH = 12;

  interface Props {
    routes: DayRoute[];
    isChosen: (route: DayRoute) => boolean;
    onchoose: (routes: DayRoute[], isChosen: boolean) => void;
    pointed?: DayRoute;
  }

  let { routes, isChosen, onchoose, pointed = $bindable() }: Props = $props();
  let search = $state('');
  const listed = $derived(
    routes.filter(({ label, longName }) => `${label} ${longName}`.toLowerCase().includes(search.trim().toLowerCase())),
  );
</script>

<div class="routes" role="group" aria-label="Routes">
  <div class="row head">
    <strong>{routes.filter(isChosen).length} of {routes.length} routes</strong>
    <button class="button quiet" onclick={() => onchoose(listed, true)}>All</button>
    <button class="button quiet" onclick={() => onchoose(listed, false)}>None</button>
  </div>
  {#if routes.length >= FEWEST_TO_SEARCH || search}
    <input type="search" aria-label="Find a route" placeholder="Find a route" bind:value={search} />
  {/if}
  <ul>
    {#each listed as route (route.id)}
      <li>
        <label
          class="check"
          class:pointed={pointed?.id === route.id}
          onpointerenter={() => (pointed = route)}
          onpointerleave={() => (pointed = undefined)}
        >
          <input
            type="checkbox"
            checked={isChosen(route)}
            onchange={({ currentTarget }) => onchoose([route], currentTarget.checked)}
            onfocus={({ currentTarget }) => currentTarget.matches(':focus-visible') && (pointed = route)}
            onblur={() => (pointed = undefined)}
          />
          <span
            class="badge"
            style:background={routeColour(route.colourIndex)}
            style:color={routeTextColour(route.colourIndex)}
          >
            {route.label}
          </span>
          <span class="name">{route.longName}</span>
          <span class="muted trips">{formatNumber(route.trips)} {route.trips === 1 ? 'trip' : 'trips'}</span>
        </label>
      </li>
    {:else}
      <li class="muted none">{search ? 'No route has that name.' : 'No bus runs on this date.'}</li>
    {/each}
  </ul>
</div>

<style>
  .routes {
    display: flex;
    flex-direction: column;
    gap: var(--space-1);
    min-height: 0;
  }

  .head {
    gap: 0;
    font-size: var(--text-sm);
  }

  .head strong {
    margin-right: auto;
    font-weight: 600;
  }

  ul {
    position: relative;
    flex: 1;
    margin: 0;
    padding: 0;
    overflow-y: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius-sm);
    list-style: none;
  }

  li > .check {
    display: flex;
    padding-inline: var(--space-2);
  }

  .none {
    padding: var(--space-2);
  }

  .pointed {
    background: var(--surface-sunken);
  }

  .badge,
  .name {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .badge {
    min-width: 1.9rem;
    padding: 0 0.35rem;
    border-radius: 0.3rem;
    font-weight: 650;
    text-align: center;
  }

  .name {
    flex: 1;
  }

  .trips {
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
</style>
