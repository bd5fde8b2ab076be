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
