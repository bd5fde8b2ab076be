import { RememberedText } from '../widgets/remembered-text.svelte';
import { readSketch, type Sketch } from './sketch';

/** The sketch in progress. It outlives the view and a reload, so that a planned town can be drawn on. */
class Drawing {
  readonly #stored = new RememberedText('busbar.sketch');
  readonly sketch = $derived(readSketch(this.#stored.text));
  #past = $state.raw<Sketch[]>([]);

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  change(sketch: Sketch): void {
    if (sketch === this.sketch) return;
    this.#past = [...this.#past, this.sketch];
    this.#stored.text = JSON.stringify(sketch);
  }

  undo(): void {
    if (!this.canUndo) return;
    this.#stored.text = JSON.stringify(this.#past.at(-1));
    this.#past = this.#past.slice(0, -1);
  }
}

export const drawing = new Drawing();
