import { select } from 'd3-selection';
import { zoom, zoomIdentity, type D3ZoomEvent } from 'd3-zoom';
import type { Point } from '../../figures/kit/figure';
import { WHOLE_MAP, type Zoom } from '../../figures/map/camera';

export const FARTHEST = 0.5;
export const CLOSEST = 32;
/** A moving map is only shifted and stretched. It is drawn again once it has rested this long. */
const REST_MS = 90;

/** The zoom of a map, under the mouse, the fingers or the buttons. */
export class Zooming {
  #current = $state.raw<Zoom>(WHOLE_MAP);
  /** The zoom at which the map is drawn. */
  drawn = $state.raw<Zoom>(WHOLE_MAP);

  #frame?: HTMLElement;
  #timer?: ReturnType<typeof setTimeout>;
  readonly #behaviour = zoom<HTMLElement, unknown>()
    .scaleExtent([FARTHEST, CLOSEST])
    .clickDistance(5)
    .filter((event: MouseEvent | TouchEvent) => this.#takes(event))
    .wheelDelta(
      ({ deltaY, deltaMode }: WheelEvent) => -Math.max(-50, Math.min(50, deltaY * (deltaMode ? 20 : 1))) / 100,
    )
    .on('zoom', ({ transform }: D3ZoomEvent<HTMLElement, unknown>) => {
      this.#current = transform;
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => (this.drawn = transform), REST_MS);
    });

  get current(): Zoom {
    return this.#current;
  }

  /** The CSS transform that takes the drawing to where it should now be. */
  get shift(): string {
    const [now, then] = [this.#current, this.drawn];
    const k = now.k / then.k;
    return `translate(${now.x - k * then.x}px, ${now.y - k * then.y}px) scale(${k})`;
  }

  /** The town cannot be dragged out of sight. */
  resize(width: number, height: number): void {
    this.#behaviour.translateExtent([
      [-width / 2, -height / 2],
      [width * 1.5, height * 1.5],
    ]);
  }

  attach = (frame: HTMLElement) => {
    this.#frame = frame;
    // Two quick clicks are two stops in a drawing, and a choice and its undoing elsewhere.
    select(frame).call(this.#behaviour).on('dblclick.zoom', null);
    return () => {
      clearTimeout(this.#timer);
      select(frame).on('.zoom', null);
    };
  };

  /** About a point, or else the middle. */
  scaleBy(factor: number, about?: Point): void {
    this.#atOnce((frame) => this.#behaviour.scaleBy(select(frame), factor, about && [about.x, about.y]));
  }

  /** Moves the picture by so many pixels. */
  panBy({ x, y }: Point): void {
    this.#atOnce((frame) => this.#behaviour.translateBy(select(frame), x / this.#current.k, y / this.#current.k));
  }

  showWhole(): void {
    this.#atOnce((frame) => this.#behaviour.transform(select(frame), zoomIdentity));
  }

  #atOnce(move: (frame: HTMLElement) => void): void {
    if (this.#frame) move(this.#frame);
    this.drawn = this.#current;
  }

  /** The wheel and one finger scroll the page, until the user has clicked the map or zoomed in on it. */
  #takes(event: MouseEvent | TouchEvent): boolean {
    if ('touches' in event) return event.touches.length > 1 || this.#current.k > 1;
    if (event.type !== 'wheel') return event.button === 0;
    return event.ctrlKey || event.metaKey || Boolean(this.#frame?.contains(document.activeElement));
  }
}
