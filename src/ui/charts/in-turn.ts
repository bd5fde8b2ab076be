import type { Work } from '../../analysis/voltages';

const SLICE_MS = 12;

const waiting = new Set<() => void>();
const channel = new MessageChannel();

channel.port1.onmessage = () => {
  const [job] = waiting;
  if (!job) return;
  waiting.delete(job);
  job();
};

/**
 * Runs a job in a task of its own, after those that already wait, so that a page of charts never holds up input.
 * Returns the way to call it off.
 */
export function inTurn(job: () => void): () => void {
  waiting.add(job);
  channel.port2.postMessage(null);
  return () => void waiting.delete(job);
}

/** Does long work a slice at a time. Returns the way to call it off. */
export function inSlices<Result>(work: Work<Result>, ondone: (result: Result) => void): () => void {
  function slice() {
    const deadline = performance.now() + SLICE_MS;
    let next = work.next();
    while (!next.done && performance.now() < deadline) next = work.next();
    if (next.done) ondone(next.value);
    else cancel = inTurn(slice);
  }
  let cancel = inTurn(slice);
  return () => cancel();
}
