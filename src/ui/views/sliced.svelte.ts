import type { Work } from '../../analysis/voltages';
import { inTurn } from '../charts/in-turn';

const SLICE_MS = 12;

/** The result of long work, done in short slices. It starts again when what it reads changes, and the old result stays meanwhile. */
export class Sliced<Result> {
  current = $state.raw<Result>();
  isBusy = $state(true);

  constructor(start: () => Work<Result>) {
    $effect(() => {
      const work = start();
      const slice = () => {
        const deadline = performance.now() + SLICE_MS;
        let next = work.next();
        while (!next.done && performance.now() < deadline) next = work.next();
        if (!next.done) return void (cancel = inTurn(slice));
        [this.current, this.isBusy] = [next.value, false];
      };
      let cancel = inTurn(slice);
      this.isBusy = true;
      return () => cancel();
    });
  }
}
