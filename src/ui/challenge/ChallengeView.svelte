<script lang="ts">
  import { tick } from 'svelte';
  import { replayDuties } from '../../analysis/duties';
  import { planVoltages } from '../../analysis/grid-study';
  import { total } from '../../analysis/series';
  import { mapDay } from '../../figures/map/day';
  import { groundOf } from '../../figures/map/ground';
  import { badgesOf, BUILT_THINGS, DEPOT_KEY } from '../../figures/map/town';
  import { feederNote, routeIndices, routeLegend, selectedId } from '../../figures/names';
  import type { Case } from '../../model/case';
  import { absorbEdit } from '../../model/levels';
  import { pinsEverySite, withPins } from '../../model/pins';
  import { isSameData } from '../../model/same-case';
  import { formatMoney } from '../../figures/format';
  import MapKey from '../map/MapKey.svelte';
  import MapLayout from '../map/MapLayout.svelte';
  import PlaceCard from '../map/PlaceCard.svelte';
  import { builtByDesign, type SiteDesign } from '../map/site-design';
  import SiteEditor from '../map/SiteEditor.svelte';
  import TownMap from '../map/TownMap.svelte';
  import { view, workbench } from '../state';
  import { chosenDay } from '../state/chosen-day';
  import { Sliced } from '../views/sliced.svelte';
  import Icon from '../widgets/Icon.svelte';
  import { designCostPerDay, pinnedDesign, withoutDesign } from './design';
  import Verdict from './Verdict.svelte';

  const SUFFIX = ', my design';

  const { busCase } = $derived(workbench);
  const pinned = $derived(pinnedDesign(busCase));
  const design = $derived(pinnedDesign(busCase, workbench.draft?.design));
  const isEntered = $derived(pinsEverySite(busCase));
  const isRedrawn = $derived(!isSameData(design, pinned));
  const costPerDay = $derived(total(design, (site) => designCostPerDay(busCase, site)));

  /** The plan of the student's own design. The planner's never reaches this map. */
  const own = $derived(isEntered && !isRedrawn && !workbench.outOfDate ? workbench.shown : null);
  const ownDay = $derived(own && chosenDay(own));
  const voltages = new Sliced(() => (ownDay ? planVoltages(ownDay.busCase, ownDay.plan, view.scenario) : undefined));
  const ground = $derived(groundOf(busCase));
  const routes = $derived(routeIndices(busCase));
  const day = $derived.by(() => {
    const played = voltages.current;
    if (!ownDay || played?.busCase !== ownDay.busCase) return undefined;
    return mapDay(played, replayDuties(played.busCase, played.plan), ground);
  });
  const stop = $derived(
    ground.stops.find(({ id }) => id === selectedId(view.selection, 'site'))?.id ?? busCase.depots.at(0),
  );
  const index = $derived(busCase.sites.findIndex((site) => site.stop === stop));
  const badges = $derived(badgesOf(builtByDesign(busCase, design)));
  let verdict: Verdict;
  let card = $state<PlaceCard>();

  async function open(id: string) {
    view.selection = { kind: 'site', id };
    await tick();
    card?.enter();
  }

  /** The game pins all that is built, so it is played on a copy, whose name says what it is. */
  function takeCopy() {
    const { draft } = workbench;
    if (!draft || draft.base.name.endsWith(SUFFIX)) return;
    const { selection } = view;
    workbench.open({ ...draft.base, name: draft.base.name + SUFFIX }, { origin: draft.origin, levels: draft.levels });
    view.selection = selection;
  }

  function build(change: Partial<SiteDesign>) {
    takeCopy();
    const built = design.with(index, { ...design[index], ...change });
    workbench.replace('Build', { design: built }, { mergeKey: `${index} ${Object.keys(change)}` });
  }

  function enter(label: string, edited: Case) {
    if (workbench.draft)
      workbench.replace(label, { ...absorbEdit(workbench.draft, edited), design: undefined }, { cold: true });
  }

  async function run() {
    takeCopy();
    enter(
      'Run my design',
      withPins(busCase, () => design),
    );
    await tick();
    verdict.enter();
  }
</script>

<div class="stack">
  <Verdict bind:this={verdict} />
  <MapLayout>
    {#snippet lead()}
      <h2>Beat the planner</h2>
      <p class="muted">Click a site and build there. The lower daily cost wins.</p>
    {/snippet}
    {#snippet map()}
      <div class="card">
        <TownMap
          town={{ ground, routes, badges, selectedStop: stop, hasReadings: Boolean(day) }}
          {day}
          minute={view.minute}
          onstop={open}
        />
        <MapKey
          items={[...routeLegend(routes, 'line'), DEPOT_KEY, ...BUILT_THINGS]}
          note={day && feederNote(busCase)}
        />
      </div>
    {/snippet}
    {#if stop !== undefined}
      <PlaceCard {busCase} {stop} bind:this={card}>
        {#if index >= 0}
          <SiteEditor {busCase} site={busCase.sites[index]} design={design[index]} onchange={build} />
        {:else}
          <p class="muted">Nothing can be built here. The sites are the stops with a letter.</p>
        {/if}
      </PlaceCard>
    {/if}
    {#if isEntered || isRedrawn}
      <button class="button quiet" onclick={() => enter('Take my design away', withoutDesign(busCase))}>
        Take my design away
      </button>
    {/if}
    {#snippet foot()}
      <button class="button primary" onclick={run}><Icon name="play" />Run my design</button>
      <p class="cost">
        <strong>{formatMoney(costPerDay, busCase.currency, 0)} a day</strong>
        <span class="muted">{isEntered && isRedrawn ? 'not yet run' : 'for what you build'}</span>
      </p>
    {/snippet}
  </MapLayout>
</div>

<style>
  .cost {
    display: grid;
    line-height: 1.2;
  }

  .cost .muted {
    font-size: var(--text-xs);
  }
</style>
