import type { Point, Reading, Scene, Span } from '../../figures/kit/figure';
import { panned, spanMinutes, zoomed } from '../../figures/kit/zoom';
import { DAY_MINUTES } from '../../model/time';

const DRAG_PX = 5;
const KEY_STEPS_ACROSS = 96;

/** What the input acts on. */
export interface PlotHost {
  readonly scene: Scene | undefined;
  readonly minute: number;
  /** A place on the screen, in the scene's pixels. */
  locate(event: MouseEvent): Point;
  moveCursor(minute: number): void;
  /** Left out where the plot does not zoom. */
  readonly setSpan?: (span: Span) => void;
  showRow(row: number): void;
  choose(reading: Reading): void;
}

export function xOfMinute({ plot, span }: NonNullable<Scene['clock']>, minute: number): number {
  return plot.left + ((minute - span[0]) / spanMinutes(span)) * (plot.right - plot.left);
}

function minuteAtX({ plot, span }: NonNullable<Scene['clock']>, x: number): number {
  const share = Math.max(0, Math.min(1, (x - plot.left) / (plot.right - plot.left)));
  return Math.min(DAY_MINUTES - 1, Math.round(span[0] + share * spanMinutes(span)));
}

/** Turns mouse, touch and keys into one point that is read out, and into moves of the cursor and the zoom. */
export class PlotInput {
  #pointer = $state.raw<Point>();
  /** The index of the scene's target that the arrow keys are at. */
  #target = $state<number>();
  #press?: { x: number; span?: Span; isDrag: boolean };
  readonly #host: PlotHost;

  constructor(host: PlotHost) {
    this.#host = host;
  }

  get usesKeys(): boolean {
    return this.#target !== undefined;
  }

  get point(): Point | undefined {
    const { scene } = this.#host;
    if (this.#target === undefined || !scene) return this.#pointer;
    const target = scene.targets?.[this.#target];
    return scene.clock ? { x: xOfMinute(scene.clock, this.#host.minute), y: target?.y ?? scene.height / 2 } : target;
  }

  get reading(): Reading | undefined {
    const { point } = this;
    return point && this.#host.scene?.read?.(point, this.#host.minute);
  }

  #clear = () => (this.#pointer = this.#target = this.#press = undefined);

  #scrub({ x }: Point): void {
    const clock = this.#host.scene?.clock;
    if (clock && x >= clock.plot.left - DRAG_PX) this.#host.moveCursor(minuteAtX(clock, x));
  }

  #move = (event: PointerEvent) => {
    const point = this.#host.locate(event);
    [this.#pointer, this.#target] = [point, undefined];
    const [press, clock] = [this.#press, this.#host.scene?.clock];
    if (!press || !clock || !(press.isDrag ||= Math.abs(point.x - press.x) > DRAG_PX)) return;
    if (!press.span || spanMinutes(press.span) >= DAY_MINUTES || !this.#host.setSpan) return this.#scrub(point);
    const minutesPerPixel = spanMinutes(press.span) / (clock.plot.right - clock.plot.left);
    this.#host.setSpan(panned(press.span, (press.x - point.x) * minutesPerPixel));
  };

  #keydown = (event: KeyboardEvent) => {
    const { scene, minute } = this.#host;
    if (!scene || event.ctrlKey || event.metaKey || event.altKey) return;
    const sideways = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const by = sideways ?? { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const last = (scene.targets?.length ?? 0) - 1;
    if (event.key === 'Escape') return this.#clear();
    if (event.key === 'Enter' || event.key === ' ') {
      if (this.reading) this.#host.choose(this.reading);
    } else if (sideways && scene.clock) {
      const minutes = event.shiftKey ? 1 : Math.ceil(spanMinutes(scene.clock.span) / KEY_STEPS_ACROSS);
      this.#host.moveCursor(Math.max(0, Math.min(DAY_MINUTES - 1, Math.round(minute) + sideways * minutes)));
      this.#target ??= 0;
    } else if (by && last >= 0) {
      this.#target = this.#target === undefined ? 0 : Math.max(0, Math.min(last, this.#target + by));
      this.#host.showRow(this.#target);
    } else return;
    event.preventDefault();
  };

  /** Ctrl with the wheel zooms, as does a pinch on a touchpad. The wheel alone scrolls the page. */
  wheel = (event: WheelEvent) => {
    const clock = this.#host.scene?.clock;
    if (!clock || !this.#host.setSpan || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    const factor = 2 ** (-Math.max(-50, Math.min(50, event.deltaY)) / 100);
    this.#host.setSpan(zoomed(clock.span, factor, minuteAtX(clock, this.#host.locate(event).x)));
  };

  readonly handlers = {
    onpointermove: this.#move,
    onkeydown: this.#keydown,
    onblur: this.#clear,
    onpointercancel: this.#clear,
    onpointerdown: (event: PointerEvent) => {
      // A press on the element itself, not on its drawing, is on its scroll bar.
      if (event.button !== 0 || event.target === event.currentTarget) return;
      this.#press = { x: this.#host.locate(event).x, span: this.#host.scene?.clock?.span, isDrag: false };
      this.#move(event);
    },
    onpointerup: (event: PointerEvent) => {
      const { reading } = this;
      if (this.#press && !this.#press.isDrag) {
        this.#scrub(this.#host.locate(event));
        if (reading) this.#host.choose(reading);
      }
      this.#press = undefined;
    },
    // A lifted finger leaves its read-out until the next tap elsewhere.
    onpointerleave: (event: PointerEvent) => void (event.pointerType === 'mouse' && this.#clear()),
  };
}
