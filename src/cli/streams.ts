import { wordsFor } from '../model/wording';

export const EXIT = { success: 0, noValidPlan: 1, badInput: 2, bug: 3 } as const;

/** Progress and messages. They quote users' files, so control characters are kept from the terminal. */
export function say(message: string): void {
  process.stderr.write(`${wordsFor('command', message).replace(/(?![\n\t])\p{Cc}/gu, '\ufffd')}\n`);
}

/** Ctrl-C then ends the work, not the process, so that what was found is still written. */
export function interruption(): AbortController {
  const controller = new AbortController();
  // The handlers stay: under npm one Ctrl-C arrives twice, and the second must not cut the output short.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => controller.abort());
  return controller;
}
