export const EXIT = { success: 0, noValidPlan: 1, badInput: 2, bug: 3 } as const;

/** Progress and messages. They quote users' files, so control characters are kept from the terminal. */
export function say(message: string): void {
  process.stderr.write(`${message.replace(/(?![\n\t])\p{Cc}/gu, '\ufffd')}\n`);
}
