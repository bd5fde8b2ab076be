<!-- Stands in for the chart of something that the plan does not build. -->
<script lang="ts">
  import type { EnergyScope } from '../../figures/energy/power';
  import { whyNotBuilt } from '../../figures/energy/pv-and-storage';
  import { COLOURS } from '../../figures/kit/colours';
  import { glyph } from '../../figures/kit/marks';
  import Marks from '../charts/Marks.svelte';

  const { thing, scope }: { thing: 'PV' | 'storage'; scope: EnergyScope } = $props();
  const isPv = $derived(thing === 'PV');
</script>

<div class="card">
  <svg viewBox="0 0 12 12" aria-hidden="true">
    <Marks marks={[glyph({ x: 6, y: 6 }, isPv ? 'sun' : 'battery', isPv ? COLOURS.pv : COLOURS.storage)]} />
  </svg>
  <h2>No {thing} is built{scope.where}</h2>
  <p class="muted">{whyNotBuilt(thing, scope)}</p>
</div>

<style>
  div {
    display: grid;
    place-content: center;
    justify-items: center;
    gap: var(--space-2);
    padding-block: var(--space-5);
    text-align: center;
  }

  svg {
    width: 2.25rem;
    opacity: 0.45;
  }

  h2 {
    font-size: var(--text-md);
  }

  p {
    max-width: 20rem;
  }
</style>
