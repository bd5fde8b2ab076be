import type { Standing } from '../../figures/method/solve-figures';
import type { Case } from '../../model/case';
import type { BendersIteration, ModelSize, SolveEvent, WorkSpan } from '../../solver/types';

const PUBLISH_MS = 250;

export interface SolveRecord {
  /** Null until a solve has run: a stored plan comes with no events. */
  busCase: Case | null;
  iterations: BendersIteration[];
  spans: WorkSpan[];
  /** The latest size of each model. */
  models: ModelSize[];
  /** The best cost and the bound, each time that either moved. */
  bounds: Standing[];
}

const emptyRecord = (busCase: Case | null): SolveRecord => ({
  busCase,
  iterations: [],
  spans: [],
  models: [],
  bounds: [],
});

/** The events of the latest solve. They arrive by the hundred, so readers hear of them a few times a second. */
export class SolveLog {
  #record = emptyRecord(null);
  #startMs = 0;
  #revision = $state(0);
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** A reactive snapshot. */
  readonly current: SolveRecord = $derived.by(() => {
    void this.#revision;
    const { busCase, iterations, spans, models, bounds } = this.#record;
    return { busCase, iterations: [...iterations], spans: [...spans], models, bounds: [...bounds] };
  });

  begin(busCase: Case): void {
    this.#record = emptyRecord(busCase);
    this.#startMs = performance.now();
    this.publish();
  }

  add(event: SolveEvent): void {
    const record = this.#record;
    if (event.kind === 'progress' || event.kind === 'searched') return;
    if (event.kind === 'iteration') record.iterations.push(event);
    else if (event.kind === 'work') record.spans.push(...event.spans);
    else if (event.kind === 'model')
      record.models = [...record.models.filter(({ name }) => name !== event.name), event];
    else {
      const last = record.bounds.at(-1) ?? { cost: null, lowerBound: null };
      const moved = event.kind === 'plan' ? { cost: event.plan.cost.total } : { lowerBound: event.lowerBound };
      record.bounds.push({ ...last, ...moved, atMs: performance.now() - this.#startMs });
    }
    this.#timer ??= setTimeout(() => this.publish(), PUBLISH_MS);
  }

  publish(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#revision++;
  }
}
