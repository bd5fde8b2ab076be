<!-- A map that zooms and pans, on which every stop is a button. It fills the room that it is given. -->
<script lang="ts" module>
  import type { Point, Reading, Selection } from '../../figures/kit/figure';
  import type { MapDay } from '../../figures/map/day';
  import type { Town } from '../../figures/map/town';

  interface Props {
    town: Town;
    day?: MapDay;
    minute?: number;
    onstop: (id: string) => void;
    onselect?: (selection: Selection) => void;
    /** A click on open ground, in km. With it, the arrow keys move a crosshair, and Enter clicks there. */
    onground?: (at: Point) => void;
  }
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import { COLOURS } from '../../figures/kit/colours';
  import { circle, path } from '../../figures/kit/marks';
  import { cameraOn } from '../../figures/map/camera';
  import { drawTown, type Spot, type TownScene } from '../../figures/map/town';
  import { contains, distance } from '../../figures/site-marks';
  import { inTurn } from '../charts/in-turn';
  import Marks from '../charts/Marks.svelte';
  import Readout from '../charts/Readout.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import { CLOSEST, FARTHEST, Zooming } from './zooming.svelte';

  const ARROWS: Record<string, Point | undefined> = {
    ArrowLeft: { x: -1, y: 0 },
    ArrowRight: { x: 1, y: 0 },
    ArrowUp: { x: 0, y: -1 },
    ArrowDown: { x: 0, y: 1 },
  };
  const PAN_PX = 80;
  const CROSSHAIR_STEP_KM = 0.5;
  const SPOT_REACH_PX = 14;
  /** The zoom buttons' corner. */
  const BUTTONS = { width: 52, height: 132 };

  const { town, day, minute = 0, onstop, onselect, onground }: Props = $props();
  const zooming = new Zooming();
  let frame: HTMLElement;
  let width = $state(0);
  let height = $state(0);
  let scene = $state.raw<TownScene>();
  let isStale = $state(true);
  let pointer = $state.raw<Point>();
  let focusedId = $state<string>();
  /** The one stop that the Tab key reaches. The arrow keys go on from it. */
  let entryId = $state<string>();
  /** In km. */
  let crosshair = $state.raw<Point>();

  const isMoving = $derived(zooming.current !== zooming.drawn);
  const spots = $derived(scene?.spots ?? []);
  const entry = $derived(spots.find(({ id }) => id === (entryId ?? town.selectedStop)) ?? spots.at(0));

  $effect(() => {
    const [drawn, camera] = [town, cameraOn(town.ground.bounds, { width, height }, zooming.drawn)];
    if (!width || !height) return;
    zooming.resize(width, height);
    isStale = true;
    const draw = () => {
      scene = drawTown(drawn, camera, [{ left: width - BUTTONS.width, right: width, top: 0, bottom: BUTTONS.height }]);
      isStale = false;
    };
    // A new zoom is drawn at once, since the old drawing's shift ends with it.
    if (untrack(() => !scene || scene.camera.zoom === camera.zoom)) return inTurn(draw);
    draw();
  });

  // Of a depot and a stop at one place, a second click takes the other.
  const isChosen = ({ id }: Spot) => Number(id === town.selectedStop);
  const spotAt = (point: Point) =>
    spots
      .filter(({ at }) => distance(at, point) < SPOT_REACH_PX)
      .sort((a, b) => distance(a.at, point) - distance(b.at, point) || isChosen(a) - isChosen(b))
      .at(0);

  const readout = $derived.by((): { reading: Reading; at: Point } | undefined => {
    if (!scene || isMoving) return undefined;
    const spot = pointer ? spotAt(pointer) : spots.find(({ id }) => id === focusedId);
    if (onground) return undefined;
    if (spot) return { reading: day?.readStop(scene, spot, minute) ?? { heading: spot.name, rows: [] }, at: spot.at };
    const reading = pointer && day?.readBus(scene, pointer, minute);
    return reading && pointer && { reading, at: pointer };
  });

  const crosshairMarks = $derived.by(() => {
    if (!scene || !crosshair) return [];
    const at = scene.camera.toScreen(crosshair);
    const paint = { stroke: COLOURS.accent, width: 2 };
    return [circle(at, 9, paint), path(`M${at.x - 16} ${at.y}h11m10 0h11M${at.x} ${at.y - 16}v11m0 10v11`, paint)];
  });

  function locate({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = frame.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function reveal(at: Point) {
    if (scene && !contains(scene.camera.frame, at, -SPOT_REACH_PX))
      zooming.panBy({ x: width / 2 - at.x, y: height / 2 - at.y });
  }

  /** The chosen stop stays where it is, if it is in sight. */
  function zoomBy(factor: number) {
    const chosen = spots.find(({ id, at }) => id === town.selectedStop && scene && contains(scene.camera.frame, at));
    zooming.scaleBy(factor, chosen?.at);
  }

  function choose(point: Point) {
    const spot = spotAt(point);
    const bus = scene && day?.readBus(scene, point, minute)?.selection;
    if (spot) onstop(spot.id);
    else if (bus) onselect?.(bus);
    else if (scene) onground?.(scene.camera.toGround(point));
  }

  /** A click goes by its place, not by the button under it, so that of two stops that overlap the nearer is chosen. */
  function onclick(event: MouseEvent) {
    if (event.target instanceof HTMLButtonElement && event.detail === 0) return;
    const point = locate(event);
    // A stop opens its card, which the read-out would only repeat. A tapped bus has nothing else.
    pointer = spotAt(point) ? undefined : point;
    choose(point);
  }

  function onMapKey(event: KeyboardEvent) {
    const { key, target } = event;
    const arrow = ARROWS[key];
    if (!scene || event.ctrlKey || event.metaKey || event.altKey) return;
    pointer = undefined;
    if (key === '+' || key === '=' || key === '-') zoomBy(key === '-' ? 0.5 : 2);
    else if (key === '0') zooming.showWhole();
    else if (key === 'Escape') focusedId = undefined;
    else if (arrow && target !== frame) stepToStop(arrow.x + arrow.y);
    else if (arrow && crosshair) {
      crosshair = { x: crosshair.x + arrow.x * CROSSHAIR_STEP_KM, y: crosshair.y + arrow.y * CROSSHAIR_STEP_KM };
      reveal(scene.camera.toScreen(crosshair));
    } else if (arrow) zooming.panBy({ x: -arrow.x * PAN_PX, y: -arrow.y * PAN_PX });
    else if ((key === 'Enter' || key === ' ') && target === frame && crosshair)
      choose(scene.camera.toScreen(crosshair));
    else return;
    event.preventDefault();
  }

  function stepToStop(by: number) {
    const index = (spots.findIndex(({ id }) => id === entry?.id) + by + spots.length) % spots.length;
    frame.querySelectorAll('button')[index].focus({ preventScroll: true });
  }

  function onSpotFocus({ id, at }: Spot, button: HTMLElement) {
    entryId = id;
    if (!button.matches(':focus-visible')) return;
    focusedId = id;
    reveal(at);
  }

  function showCrosshair() {
    if (onground && frame.matches(':focus-visible'))
      crosshair ??= scene?.camera.toGround({ x: width / 2, y: height / 2 });
  }

  const kindOf = ({ badge }: Spot) => (!badge ? 'stop' : badge.isDepot ? 'depot' : 'site');
</script>

<div class="map" aria-busy={isStale} bind:clientWidth={width} bind:clientHeight={height}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions (it has keys of its own) -->
  <div
    class="frame"
    class:close={zooming.current.k > 1}
    class:drawing={onground}
    class:pointing={readout && pointer}
    role="application"
    aria-roledescription="map"
    aria-label="Map. {onground
      ? 'The arrow keys move a crosshair, and Enter draws there.'
      : 'The arrow keys move it.'} Plus and minus zoom. Tab goes to the stops, and the arrow keys go through them."
    tabindex="0"
    bind:this={frame}
    {onclick}
    onkeydowncapture={showCrosshair}
    onkeydown={onMapKey}
    onfocus={showCrosshair}
    onpointermove={(event) => (pointer = locate(event))}
    onpointerleave={() => (pointer = undefined)}
    onpointerdown={() => (crosshair = undefined)}
    {@attach zooming.attach}
  >
    {#if scene}
      <div class="layers" style:transform={zooming.shift}>
        <svg aria-hidden="true"><Marks marks={scene.behind} /></svg>
        <svg class="live" aria-hidden="true"><Marks marks={day?.marks(scene, minute) ?? []} /></svg>
        <svg aria-hidden="true"><Marks marks={[...scene.front, ...crosshairMarks]} /></svg>
        {#each spots as spot (spot.id)}
          <button
            aria-label="{spot.name}, {kindOf(spot)}"
            aria-pressed={spot.id === town.selectedStop}
            tabindex={spot === entry ? 0 : -1}
            style:translate="{spot.at.x}px {spot.at.y}px"
            onclick={({ detail }) => detail === 0 && onstop(spot.id)}
            onfocus={({ currentTarget }) => onSpotFocus(spot, currentTarget)}
            onblur={() => (focusedId = undefined)}
          ></button>
        {/each}
      </div>
      <svg aria-hidden="true"><Marks marks={scene.ruler} /></svg>
    {/if}
  </div>
  <div class="zoom" role="group" aria-label="Zoom">
    <IconButton icon="add" label="Zoom in" disabled={zooming.current.k >= CLOSEST} onclick={() => zoomBy(2)} />
    <IconButton icon="minus" label="Zoom out" disabled={zooming.current.k <= FARTHEST} onclick={() => zoomBy(0.5)} />
    <IconButton icon="frame" label="Show the whole map" onclick={() => zooming.showWhole()} />
  </div>
  <div aria-live={focusedId && !pointer ? 'polite' : 'off'}>
    {#if readout}<Readout {...readout} room={{ x: width, y: height }} />{/if}
  </div>
</div>

<style>
  .map {
    position: relative;
    flex: 1;
    min-height: var(--map-height, 14rem);
  }

  .frame,
  .layers,
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }

  .frame {
    overflow: clip;
    border-radius: var(--radius-sm);
    outline-offset: -2px;
    background: color-mix(in srgb, var(--surface-sunken) 45%, var(--surface));
    cursor: grab;
    touch-action: pan-y;
    user-select: none;
  }

  .close {
    touch-action: none;
  }

  .drawing {
    cursor: crosshair;
  }

  .pointing {
    cursor: pointer;
  }

  .layers {
    transform-origin: 0 0;
    will-change: transform;
  }

  svg {
    overflow: visible;
    font-variant-numeric: tabular-nums;
    stroke-linecap: round;
    pointer-events: none;
  }

  .live {
    will-change: transform;
  }

  .layers button {
    position: absolute;
    top: -14px;
    left: -14px;
    width: 28px;
    height: 28px;
    padding: 0;
    border: 0;
    border-radius: 50%;
    background: none;
  }

  .zoom {
    position: absolute;
    top: var(--space-2);
    right: var(--space-2);
    display: grid;
    border: 1px solid var(--line);
    border-radius: var(--radius-sm);
    background: var(--surface);
  }
</style>
