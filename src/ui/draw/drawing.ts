import { isSameData } from '../../model/same-case';
import { newId } from '../../persistence/records';
import type { Page } from '../state/page';
import { BLANK, readSketch, type Sketch } from './sketch';

/** The newest drawing in the store is the one being drawn. Each change is a step of the page's one history. */
export class Drawing {
  constructor(private readonly page: Page) {}

  get sketch(): Sketch {
    return readSketch(this.page.store.list('drawing').at(0)?.data);
  }

  change(sketch: Sketch, label = 'Draw'): void {
    const { store, workbench } = this.page;
    let [expected, next] = [this.sketch, sketch];
    let id = store.list('drawing').at(0)?.id;
    if (isSameData(expected, next)) return;
    workbench.stroke(label, () => {
      // What another tab has drawn since is not undone with this step, but stays as a drawing of its own.
      if (!isSameData(readSketch(store.find(id)?.data), expected)) id = undefined;
      id = store.put({ id, kind: 'drawing', name: next.name, data: next });
      [expected, next] = [next, expected];
    });
  }

  /** The old drawing stays in the library. */
  clear(): void {
    const { store, workbench } = this.page;
    if (!this.sketch.stops.length) return;
    const id = newId();
    workbench.stroke('Clear the drawing', () => {
      if (isSameData(store.find(id)?.data, BLANK)) void store.remove(id);
      else store.put({ id: store.find(id) ? undefined : id, kind: 'drawing', name: BLANK.name, data: BLANK });
    });
  }
}
