<!-- The routes of one day. It takes a pointer only: the list beside it does the same for the keyboard. -->
<script lang="ts">
  import type { Case } from '../../../model/case';
  import { formatCount, formatKm } from '../../../figures/format';
  import { routeColour } from '../../../figures/kit/colours';
  import type { DayRoute } from './day-route';
  import { layOutMap } from '../../../figures/import/route-map-layout';

  interface Props {
    routes: DayRoute[];
    isChosen: (route: DayRoute) => boolean;
    ontoggle: (route: DayRoute) => void;
    pointed?: DayRoute;
    /** Its depots and sites are marked. */
    busCase?: Case;
  }

  let { routes, isChosen, ontoggle, pointed = $bindable(), busCase }: Props = $props();
  let width = $state(0);
  let height = $state(0);

  const layout = $derived(
    layOutMap(
      routes.flatMap((route) => route.paths.flat()),
      width,
      height,
    ),
  );
  const mostTrips = $derived(Math.max(...routes.map((route) => route.trips)));
  const lines = $derived(
    routes
      .toSorted((a, b) => b.trips - a.trips)
      .map((route) => ({
        route,
        outline: layout.outline(route.paths),
        width: 1.25 + 2.25 * Math.sqrt(route.trips / mostTrips),
      })),
  );
  const sites = $derived(
    (busCase?.stops ?? []).flatMap(({ id, lat, lon }) =>
      lat !== undefined && lon !== undefined && busCase?.sites.some((site) => site.stop === id)
        ? { id, isDepot: busCase.depots.includes(id), ...layout.project({ lat, lon }) }
        : [],
    ),
  );
  const label = $derived(`Map of ${formatCount(routes.length, 'route')}, ${routes.filter(isChosen).length} chosen`);
</script>

<div class="map" bind:clientWidth={width} bind:clientHeight={height}>
  <svg {width} {height} role="img" aria-label={label}>
    {#each lines.filter(({ route }) => !isChosen(route)) as { route, outline } (route.id)}
      <path d={outline} class="unchosen" />
    {/each}
    <g opacity={pointed ? 0.3 : 1}>
      {#each lines.filter(({ route }) => isChosen(route)) as { route, outline, width } (route.id)}
        <path d={outline} stroke={routeColour(route.colourIndex)} stroke-width={width} />
      {/each}
    </g>
    {#if pointed}
      <path d={layout.outline(pointed.paths)} stroke="var(--ink)" stroke-width="6" />
      <path d={layout.outline(pointed.paths)} stroke={routeColour(pointed.colourIndex)} stroke-width="4" />
    {/if}
    {#each sites.toSorted((a, b) => Number(a.isDepot) - Number(b.isDepot)) as { id, isDepot, x, y } (id)}
      {#if isDepot}<rect class="depot" x={x - 7} y={y - 7} width="14" height="14" rx="3" />
      {:else}<circle class="site" cx={x} cy={y} r="4.5" />{/if}
    {/each}
    {#each lines as { route, outline } (route.id)}
      <path
        class="target"
        role="presentation"
        d={outline}
        onclick={() => ontoggle(route)}
        onpointerenter={() => (pointed = route)}
        onpointerleave={() => (pointed = undefined)}
      />
    {/each}
  </svg>
  {#if pointed}
    <p class="caption">
      <strong>{pointed.label}</strong>
      {pointed.longName} · {formatCount(pointed.trips, 'trip')}
    </p>
  {/if}
  <p class="key muted">
    <span class="scale" style:width="{layout.scaleBar.length}px">{formatKm(layout.scaleBar.km)}</span>
    {#if sites.length}
      <span>
        <svg width="12" height="12" aria-hidden="true"><rect class="depot" width="12" height="12" rx="3" /></svg> Depot
      </span>
      <span>
        <svg width="12" height="12" aria-hidden="true"><circle class="site" cx="6" cy="6" r="4.5" /></svg> Charging site
      </span>
    {/if}
  </p>
</div>

<style>
  .map {
    position: relative;
    min-height: 16rem;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius-sm);
    background: var(--page);
  }

  .map > svg {
    position: absolute;
  }

  path {
    fill: none;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  .unchosen {
    opacity: 0.45;
    stroke: var(--line-strong);
    stroke-dasharray: 2 3;
  }

  .target {
    cursor: pointer;
    stroke: transparent;
    stroke-width: 12;
  }

  .depot {
    fill: var(--ink);
    stroke: var(--page);
    stroke-width: 2;
  }

  .site {
    fill: var(--surface);
    stroke: var(--charging);
    stroke-width: 2.5;
  }

  .caption,
  .key {
    position: absolute;
    left: var(--space-2);
    pointer-events: none;
  }

  .caption {
    top: var(--space-2);
    max-width: calc(100% - var(--space-4));
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius-sm);
    background: var(--surface);
    box-shadow: var(--shadow);
    font-size: var(--text-sm);
  }

  .key {
    right: var(--space-2);
    bottom: var(--space-1);
    display: flex;
    gap: var(--space-3);
    font-size: var(--text-xs);
    white-space: nowrap;
  }

  .key svg {
    vertical-align: -2px;
  }

  .scale {
    margin-right: auto;
    border-bottom: 2px solid var(--ink-soft);
  }
</style>
