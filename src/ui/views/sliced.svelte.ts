import type { Work } from '../../analysis/voltages';
import { inSlices } from '../charts/in-turn';

/** The result of long work. It starts again when what it reads changes, and the old result stays meanwhile. */
export class Sliced<Result> {
  current = $state.raw<Result>();
  isBusy = $state(true);

  /** `start` gives undefined while there is nothing to work on. */
  constructor(start: () => Work<Result> | undefined) {
    $effect(() => {
      const work = start();
      this.isBusy = Boolean(work);
      return work && inSlices(work, (result) => ([this.current, this.isBusy] = [result, false]));
    });
  }
}
