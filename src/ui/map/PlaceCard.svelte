<!-- The card of the stop that is chosen on the map. -->
<script lang="ts">
  import { tick, type Snippet } from 'svelte';
  import { stopNamer } from '../../analysis/investments';
  import type { Case } from '../../model/case';
  import { formatCount, formatKw } from '../../figures/format';
  import IconButton from '../widgets/IconButton.svelte';
  import { dayName } from '../../figures/names';
  import { dayTypesOf } from '../../model/days';
  import { view } from '../state';

  const { busCase, stop, onclose, children }: { busCase: Case; stop: string; onclose?: () => void; children: Snippet } =
    $props();
  const name = $derived(stopNamer(busCase)(stop));
  const site = $derived(busCase.sites.find((each) => each.stop === stop));
  const day = $derived(dayTypesOf(busCase).find(({ id }) => id === view.dayId) ?? dayTypesOf(busCase)[0]);
  const when = $derived(day.id === undefined ? '' : ` on ${dayName(day.id)}`);
  const arrivals = $derived(day.busCase.trips.filter((trip) => trip.to === stop).length);
  let card: HTMLElement | undefined;
  let opener: Element | null = null;

  /** Takes the keyboard and the eye to the card. Escape gives the keyboard back. */
  export function enter() {
    opener = document.activeElement;
    card?.focus({ preventScroll: true });
    card?.firstElementChild?.scrollIntoView({ block: 'nearest' });
  }

  /** A button may vanish as it is pressed, and must not take the keyboard with it. */
  async function keepFocus() {
    await tick();
    if (document.activeElement === document.body) card?.focus({ preventScroll: true });
  }

  function leave() {
    if (opener instanceof HTMLElement) opener.focus();
    onclose?.();
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions (Escape, from whichever control has the focus) -->
<section
  class="card"
  aria-label={name}
  tabindex="-1"
  bind:this={card}
  onclick={keepFocus}
  onkeydown={({ key }) => key === 'Escape' && leave()}
>
  <header>
    <div>
      <h3>{name}</h3>
      <p class="muted">
        {busCase.depots.includes(stop)
          ? 'Buses sleep here'
          : `${formatCount(arrivals, 'trip ends', 'trips end')} here${when}`}
        {#if site}· up to {formatKw(site.maxKw)}{/if}
      </p>
    </div>
    {#if onclose}<IconButton icon="close" label="Close {name}" onclick={leave} />{/if}
  </header>
  {@render children()}
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
    outline: none;
  }

  header {
    display: flex;
    justify-content: space-between;
    scroll-margin: 1rem 0 9rem;
  }

  h3 {
    font-size: var(--text-md);
  }
</style>
