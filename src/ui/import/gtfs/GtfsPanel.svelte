<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { total } from '../../../analysis/series';
  import type { FeedOverview } from '../../../formats/import/gtfs/overview';
  import { busiestService } from '../../../formats/town/blocks';
  import { formatCount, formatNumber } from '../../../figures/format';
  import { routeMap, type DayRoute } from '../../../figures/import/route-map';
  import TownMap from '../../map/TownMap.svelte';
  import type { BlockChoice } from '../../../model/blocks';
  import { workbench } from '../../state';
  import Facts from '../Facts.svelte';
  import KeepBlocks from '../KeepBlocks.svelte';
  import KeepCase from '../KeepCase.svelte';
  import MergeGap from '../MergeGap.svelte';
  import type { ImportSession } from '../session.svelte';
  import Questions from '../tables/Questions.svelte';
  import { tripFacts } from '../trip-facts';
  import DatePicker from './DatePicker.svelte';
  import { routesWithin } from './day-route';
  import RouteList from './RouteList.svelte';

  /** A day of more trips than the first is slow to solve, and one of the second is not. */
  const [MANY_TRIPS, FEW_TRIPS] = [1500, 1000];
  const SPANS = { year: 'The whole year', week: 'This week, all year', day: 'This day' };

  const { session, overview }: { session: ImportSession; overview: FeedOverview } = $props();
  let date = $derived(overview.defaultDate);
  let span = $state<keyof typeof SPANS>('year');
  let routes = $state.raw<DayRoute[]>([]);
  let pointed = $state.raw<DayRoute>();
  let mergeGapMinutes = $state<number>();
  let answers = $state.raw({});
  let keepBlocks = $state<BlockChoice>();
  let keepsCase = $state(false);
  /** Those left out and not those chosen, so that a route of another date starts as chosen. */
  const leftOut = new SvelteSet<string>();

  const isChosen = (route: DayRoute) => !leftOut.has(route.id);
  const { value: result, question: asked } = $derived(session.preview);
  /** Routes are chosen in the list. */
  const question = $derived(asked?.option === 'routes' ? asked : undefined);
  const tripCount = $derived(
    (result && busiestService(result.case.trips).length) ?? total(routes.filter(isChosen), (route) => route.trips),
  );
  const map = $derived(routeMap(routes));

  function choose(some: DayRoute[], chosen: boolean) {
    for (const { id } of some) leftOut[chosen ? 'delete' : 'add'](id);
  }

  function pick(picked: string) {
    date = picked;
    if (span === 'year') span = 'day';
  }

  function chooseFew() {
    const few = routesWithin(routes.filter(isChosen), FEW_TRIPS);
    choose(routes, false);
    choose(few, true);
  }

  $effect(() => {
    const isDay = span === 'day';
    void session.reader.tripsByRoute(date).then((counts) => {
      routes = overview.routes
        .filter((route) => !isDay || counts.has(route.id))
        .map((route, colourIndex) => ({ ...route, colourIndex, trips: counts.get(route.id) ?? 0 }));
    });
  });

  $effect(() => {
    const into = keepsCase ? workbench.busCase : undefined;
    const routeIds = leftOut.size ? overview.routes.map(({ id }) => id).filter((id) => !leftOut.has(id)) : undefined;
    const days = span === 'year' ? {} : { date, year: span === 'week' };
    const options = { ...answers, ...days, routeIds, mergeGapMinutes, keepBlocks, into, ...(!into && session.town) };
    session.show({ action: span === 'day' ? 'Plan this day' : 'Plan this year', step: 'Import GTFS', into }, (reader) =>
      reader.gtfs(options),
    );
  });
</script>

<div class="picker">
  <div class="choices">
    <select aria-label="Days to plan" bind:value={span}>
      {#each Object.entries(SPANS) as [value, label] (value)}<option {value}>{label}</option>{/each}
    </select>
    <DatePicker {date} tripsByDate={overview.tripsByDate} onchange={pick} />
    <RouteList {routes} {isChosen} onchoose={choose} bind:pointed />
  </div>
  <div
    class="map"
    role="group"
    aria-label="Map of {formatCount(routes.length, 'route')}, {routes.filter(isChosen).length} chosen"
  >
    <TownMap
      town={map.town(isChosen, result?.case)}
      day={map.overlay(isChosen, pointed)}
      onstop={() => {}}
      onselect={({ id }) => leftOut.delete(id) || leftOut.add(id)}
    />
  </div>
</div>

<Questions question={question ? undefined : asked} onanswers={(all) => (answers = all)} />
{#if question || (result && tripCount > MANY_TRIPS)}
  <div class="notice row" class:warning={question} role="status">
    <p>
      {question?.question ??
        `${formatCount(tripCount, 'trip')} will be slow to plan. Fewer routes, or merged trips, are faster.`}
    </p>
    <button class="button" onclick={chooseFew}>Take the busiest, up to {formatNumber(FEW_TRIPS)} trips</button>
  </div>
{/if}
{#if result}<Facts facts={tripFacts(result.case)} />{/if}
<div class="row options">
  <KeepBlocks bind:choice={keepBlocks} previewed={result?.case} />
  <MergeGap minutes={mergeGapMinutes} onchange={(minutes) => (mergeGapMinutes = minutes)} />
  <KeepCase bind:keeps={keepsCase} />
</div>

<style>
  .picker {
    display: grid;
    grid-template: clamp(19rem, 100dvh - 27rem, 27rem) / minmax(0, 2fr) minmax(0, 3fr);
    gap: var(--space-4);
  }

  .choices {
    display: grid;
    grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr);
    gap: var(--space-2);
    min-height: 0;
  }

  .map {
    display: flex;
  }

  .notice {
    justify-content: space-between;
  }

  @media (max-width: 44rem) {
    .picker {
      grid-template: 16rem auto / minmax(0, 1fr);
    }

    .choices {
      order: 1;
      max-height: 22rem;
    }
  }
</style>
