<!--
  A figure in its card: <Chart figure={xyFigure({ name, title, x: { kind: 'clock' }, panels: [{ unit, layers }] })} />.
  It knows nothing of the page's state. src/figures/kit has the builders.
-->
<script lang="ts" module>
  import type { Snippet } from 'svelte';
  import type { PlotProps } from './Plot.svelte';

  export interface ChartProps extends PlotProps {
    wide?: boolean;
    keyless?: boolean;
    controls?: Snippet;
    /** Under the plot. */
    children?: Snippet;
  }
</script>

<script lang="ts">
  import ChartFrame from './ChartFrame.svelte';
  import Plot from './Plot.svelte';
  import ZoomButtons from './ZoomButtons.svelte';

  const { wide, keyless, controls, children, ...plot }: ChartProps = $props();
</script>

{#snippet allControls()}
  {@render controls?.()}
  {#if plot.onspan}<ZoomButtons span={plot.span} minute={plot.minute} onspan={plot.onspan} />{/if}
{/snippet}

<ChartFrame
  figure={plot.figure}
  {wide}
  {keyless}
  controls={controls || plot.onspan ? allControls : undefined}
  saveOptions={() => ({ span: plot.span, minute: plot.minute })}
>
  <Plot {...plot} />
  {@render children?.()}
</ChartFrame>
