<script lang="ts">
  import { stopNamer } from '../../analysis/investments';
  import { withCharger } from '../../insight/pinned';
  import type { Solved } from '../state';
  import { SideSolve } from './side-solve.svelte';
  import SideAnswer from './SideAnswer.svelte';
  import { chargerVerdict } from '../../figures/explore/verdicts';

  const { busCase, plan }: Solved = $props();
  const side = new SideSolve(() => ({ busCase, plan }));
  let chosenStop = $state('');
  let chosenType = $state('');

  const nameOf = $derived(stopNamer(busCase));
  const bare = $derived(
    busCase.sites
      .filter(({ stop, maxKw }) => maxKw > 0 && !plan.chargers.some(({ site }) => site === stop))
      .map(({ stop }) => stop),
  );
  const stop = $derived(bare.includes(chosenStop) ? chosenStop : bare[0]);
  const type = $derived.by(() => {
    const onTheWay = plan.chargers.find(({ site }) => !busCase.depots.includes(site));
    const { chargerTypes } = busCase;
    return chargerTypes.find(({ id }) => id === (chosenType || onTheWay?.type)) ?? chargerTypes[0];
  });
</script>

<section class="card stack" aria-label="A charger that is not built">
  <h3>{bare.length ? 'And a charger where there is none?' : 'Every site that can have a charger has one'}</h3>
  {#if bare.length}
    <p class="muted">
      A new charger changes the duties too, so this takes a whole solve with the charger pinned. Two searches are
      compared, and a difference smaller than their gaps may be luck.
    </p>
    <SideAnswer
      {side}
      label="Find its price"
      undoLabel="Pin a charger"
      onstart={() => side.start(withCharger(busCase, stop, type.id))}
      verdict={(result) => chargerVerdict(busCase, plan, stop, type.price, result)}
    >
      <select
        aria-label="Type of charger"
        value={type.id}
        onchange={({ currentTarget }) => (side.clear(), (chosenType = currentTarget.value))}
      >
        {#each busCase.chargerTypes as { id } (id)}<option value={id}>{id}</option>{/each}
      </select>
      <span class="muted">at</span>
      <select
        aria-label="Site of the charger"
        value={stop}
        onchange={({ currentTarget }) => (side.clear(), (chosenStop = currentTarget.value))}
      >
        {#each bare as id (id)}<option value={id}>{nameOf(id)}</option>{/each}
      </select>
    </SideAnswer>
  {/if}
</section>

<style>
  section {
    align-self: start;
  }

  h3 {
    font-size: var(--text-md);
  }
</style>
