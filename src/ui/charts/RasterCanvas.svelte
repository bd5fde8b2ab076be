<script lang="ts">
  import { onPaper, tokenName } from '../../figures/kit/colours';
  import type { Raster } from '../../figures/kit/figure';
  import { eachRun } from '../../figures/kit/raster';
  import { theme } from '../state/theme.svelte';

  const { raster, scale }: { raster: Raster; scale: number } = $props();
  const { box } = $derived(raster);

  function paint(canvas: HTMLCanvasElement) {
    void theme.dark;
    const { columns, rows, colours } = raster;
    const context = canvas.getContext('2d');
    if (!context) return;
    [canvas.width, canvas.height] = [columns, rows];
    const style = getComputedStyle(document.documentElement);
    const shades = colours.map((colour) => style.getPropertyValue(`--${tokenName(colour)}`) || onPaper(colour));
    eachRun(raster, (cell, column, row, length) => {
      context.fillStyle = shades[cell];
      context.fillRect(column, row, length, 1);
    });
  }
</script>

<canvas
  style:left="{box.left * scale}px"
  style:top="{box.top * scale}px"
  style:width="{(box.right - box.left) * scale}px"
  style:height="{(box.bottom - box.top) * scale}px"
  {@attach paint}
></canvas>

<style>
  canvas {
    position: absolute;
    image-rendering: pixelated;
  }
</style>
