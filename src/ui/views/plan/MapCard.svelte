<script lang="ts">
  import type { Duty } from '../../../analysis/duties';
  import { isCrowded } from '../../../figures/plan/map-layout';
  import { networkMap } from '../../../figures/plan/network-map';
  import { view, type Solved } from '../../state';
  import IconButton from '../../widgets/IconButton.svelte';
  import LinkedChart from '../LinkedChart.svelte';

  const CLOSEST = 8;

  const { busCase, plan, duties }: Solved & { duties: Duty[] } = $props();
  const zooms = $derived(isCrowded(busCase));
  let zoom = $state(1);
</script>

{#snippet controls()}
  <div role="group" aria-label="Zoom">
    <IconButton icon="zoomOut" label="Zoom out" disabled={zoom === 1} onclick={() => (zoom /= 2)} />
    <IconButton icon="zoomIn" label="Zoom in" disabled={zoom === CLOSEST} onclick={() => (zoom *= 2)} />
  </div>
{/snippet}

<LinkedChart
  figure={networkMap(busCase, plan, duties, view.selection, zooms ? zoom : 1)}
  controls={zooms ? controls : undefined}
/>
