import type { Work } from '../../analysis/voltages';
import { inSlices } from '../charts/in-turn';

/** The result of long work. It starts again when what it reads changes, and the old result stays meanwhile. */
export class Sliced<Result> {
  current = $state.raw<Result>();
  isBusy = $state(true);

  constructor(start: () => Work<Result>) {
    $effect(() => {
      this.isBusy = true;
      return inSlices(start(), (result) => ([this.current, this.isBusy] = [result, false]));
    });
  }
}
