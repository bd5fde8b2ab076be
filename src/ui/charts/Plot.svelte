<!-- Draws a figure at the width that it has, with its read-out and the time cursor. <Chart> puts it in a frame. -->
<script lang="ts" module>
  import type { Figure, Reading, Scene, Selection, Span } from '../../figures/kit/figure';

  export interface PlotProps {
    figure: Figure;
    /** The time cursor. */
    minute?: number;
    /** The part of the day in view. With `onspan`, the plot zooms. */
    span?: Span;
    onspan?: (span: Span) => void;
    onminute?: (minute: number) => void;
    onselect?: (selection: Selection) => void;
    /** Any click, tap or Enter on something that has a read-out. */
    onpick?: (reading: Reading) => void;
  }
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import { on } from 'svelte/events';
  import { COLOURS } from '../../figures/kit/colours';
  import { down, hatchPattern, path } from '../../figures/kit/marks';
  import { inTurn } from './in-turn';
  import Marks from './Marks.svelte';
  import { PlotInput, xOfMinute } from './plot-input.svelte';
  import RasterCanvas from './RasterCanvas.svelte';
  import Readout from './Readout.svelte';

  /** The view's padding, and the line that counts the rows. */
  const MARGINS_PX = 40;

  const { figure, minute, span, onspan, onminute, onselect, onpick }: PlotProps = $props();
  const hatchId = $props.id();
  let plot: HTMLElement;
  let scroller: HTMLElement;
  let stage: HTMLElement;
  let size = $state.raw<DOMRectReadOnly>();
  const widthPx = $derived(Math.floor(size?.width ?? 0));
  let room = $state.raw<DOMRectReadOnly>();
  const roomPx = $derived(Math.floor(room?.height ?? 0));
  let viewPx = $state(Infinity);
  let firstRow = $state(0);
  let scene = $state.raw<Scene>();
  /** Charts grow with the page's text. */
  let scale = $state(1);
  let isStale = $state(true);

  const ownPx = $derived(scene ? Math.ceil((scene.height - (scene.grownBy ?? 0)) * scale) : 224);
  /** The height on offer, where a taller card beside this one leaves some over. */
  const sparePx = $derived(scene?.grownBy !== undefined && roomPx > ownPx + 1 ? roomPx : 0);

  // On a phone, a lesson or the sheet takes height from the view. In a low window, the view is taller than what shows it.
  $effect(() => {
    const view = scroller.closest('[role=tabpanel]');
    const frames = view?.parentElement ? [view, view.parentElement] : [];
    const observer = new ResizeObserver(() => (viewPx = Math.min(...frames.map((frame) => frame.clientHeight))));
    for (const frame of frames) observer.observe(frame);
    return () => observer.disconnect();
  });

  /** What the view leaves for the drawing, with the card's heading at its top. */
  function heightInView(): number {
    const card = scroller.closest('figure') ?? plot;
    return viewPx - (plot.getBoundingClientRect().top - card.getBoundingClientRect().top) - MARGINS_PX;
  }

  $effect(() => {
    const [drawn, width, height, viewport] = [figure, widthPx, sparePx, { span, firstRow }];
    void viewPx;
    if (width < 100) return;
    isStale = true;
    return inTurn(() => {
      scale = Math.max(1, Math.min(width / 280, parseFloat(getComputedStyle(document.documentElement).fontSize) / 16));
      const fit = heightInView();
      scene = drawn.draw({ ...viewport, width: width / scale, height: height / scale, mostHeight: fit / scale });
      isStale = false;
    });
  });

  const rowPx = $derived((scene?.rows?.height ?? 1) * scale);
  const hiddenRows = $derived(scene?.rows ? scene.rows.count - scene.rows.visible : 0);

  function showRow(row: number) {
    if (scene?.rows) scroller.scrollTop = Math.min(row, Math.max(firstRow, row - scene.rows.visible + 1)) * rowPx;
  }

  const selectedRow = $derived(scene?.rows?.selected);
  $effect(() => {
    if (selectedRow !== undefined) untrack(() => input.point ?? showRow(selectedRow));
  });

  const input = new PlotInput({
    get scene() {
      return scene;
    },
    get minute() {
      return minute ?? 0;
    },
    get setSpan() {
      return onspan;
    },
    locate({ clientX, clientY }) {
      const { left, top } = stage.getBoundingClientRect();
      return { x: (clientX - left) / scale, y: (clientY - top) / scale };
    },
    moveCursor: (to) => onminute?.(to),
    showRow,
    choose(chosen) {
      if (chosen.selection) onselect?.(chosen.selection);
      onpick?.(chosen);
    },
  });
  const { point, reading } = $derived(input);

  const cursor = $derived.by(() => {
    const clock = scene?.clock;
    if (minute === undefined || !clock || minute < clock.span[0] || minute > clock.span[1]) return [];
    const x = xOfMinute(clock, minute);
    return [
      path(down(clock.plot, x), { stroke: COLOURS.surface, width: 3, opacity: 0.6 }),
      path(down(clock.plot, x), { stroke: COLOURS.ink, opacity: 0.75 }),
      path(`M${x} ${clock.plot.top}l-4 -6h8Z`, { fill: COLOURS.ink }),
    ];
  });
</script>

<div class="plot" aria-busy={isStale} style:min-height="{ownPx}px" bind:this={plot} bind:contentRect={room}>
  <div class="floor">
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the arrow keys read the chart) -->
    <div
      class="scroller"
      class:scrolls={hiddenRows > 0}
      style:height={scene ? `${scene.height * scale}px` : '14rem'}
      role="application"
      aria-roledescription="chart"
      aria-label="{figure.title}. The arrow keys read it."
      tabindex="0"
      bind:this={scroller}
      onscroll={() => (firstRow = Math.round(scroller.scrollTop / rowPx))}
      {...input.handlers}
      {@attach (element) => on(element, 'wheel', input.wheel, { passive: false })}
    >
      <div
        class="stage"
        class:pointing={reading?.selection ?? (reading && onpick)}
        bind:this={stage}
        bind:contentRect={size}
      >
        {#if scene}
          {@const viewBox = `0 0 ${scene.width} ${scene.height}`}
          {#if scene.raster}<RasterCanvas raster={scene.raster} {scale} />{/if}
          <svg class="drawing" {viewBox} aria-hidden="true">
            <Marks marks={[hatchPattern(hatchId), ...scene.marks]} {hatchId} />
          </svg>
          <svg class="moving" {viewBox} aria-hidden="true">
            {#if minute !== undefined && scene.live}<Marks marks={scene.live(minute)} {hatchId} />{/if}
            <Marks marks={scene.front ?? []} {hatchId} />
            <Marks marks={[...cursor, ...(reading?.marks ?? [])]} {hatchId} />
          </svg>
        {/if}
      </div>
      <div style:height="{hiddenRows * rowPx}px"></div>
    </div>
    <div aria-live={input.usesKeys ? 'polite' : 'off'}>
      {#if scene && point && reading}
        <Readout
          {reading}
          at={{ x: point.x * scale, y: point.y * scale }}
          room={{ x: widthPx, y: scene.height * scale }}
        />
      {/if}
    </div>
  </div>
</div>
{#if scene?.rows && hiddenRows > 0}
  {@const first = Math.min(firstRow, hiddenRows)}
  <p class="muted">Rows {first + 1}–{first + scene.rows.visible} of {scene.rows.count}. Scroll the chart for more.</p>
{/if}

<style>
  p {
    font-size: var(--text-xs);
    text-align: center;
  }

  .plot {
    position: relative;
  }

  .plot:last-child {
    flex: 1;
  }

  /* Out of the flow, so that a drawing that has grown does not keep its card from shrinking again. */
  .floor {
    position: absolute;
    inset: auto 0 0;
  }

  .scroller {
    border-radius: 2px;
    touch-action: pan-y pinch-zoom;
    user-select: none;
    -webkit-tap-highlight-color: transparent;
  }

  .scrolls {
    overflow: hidden scroll;
    scrollbar-width: thin;
  }

  /* Only the rows in view are drawn, so the drawing stays put while the space under it scrolls. */
  .stage {
    position: sticky;
    top: 0;
    height: 100%;
    /* Most charts are out of sight, and laying them out would hold up the page while the solver has the cores. */
    content-visibility: auto;
  }

  .pointing {
    cursor: pointer;
  }

  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    overflow: visible;
    font-variant-numeric: tabular-nums;
    pointer-events: none;
  }

  .moving {
    will-change: transform;
  }
</style>
