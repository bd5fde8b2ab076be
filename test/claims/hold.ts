import { expect } from 'vitest';

/** A sentence ends at a full stop that a space and a capital follow. */
export const sentencesOf = (text = '') =>
  text
    .replaceAll('\u00a0', ' ')
    .split(/(?<=[.?])\s+(?=[A-Z“"€\d])/)
    .map((each) => each.trim())
    .filter(Boolean);

/** "−€1,234.5" as -1234.5. */
export const numberIn = (text) => Number(text.replace('−', '-').replace(/[^\d.-]/g, ''));

/** Holds a figure as it is written against its true value, to the last digit that it shows. */
export function expectShown(text, value, slack = 0) {
  const unit = 10 ** -(/\.(\d+)/.exec(text)?.[1].length ?? 0);
  expect(Math.abs(numberIn(text) - value), `${text} stands for ${value}`).toBeLessThanOrEqual(unit / 2 + slack + 1e-9);
}

/**
 * Holds every sentence against its check. `said` lists `[text, facts]`. `checks` lists `[pattern, check]`, where `check`
 * gets the facts and the pattern's groups; a plain string in its place is a sentence that claims nothing of any plan.
 * A sentence that no entry knows fails, and so does an entry that no sentence has reached.
 */
export async function holdClaims(said, checks) {
  const [reached, faults] = [new Set(), new Map()];
  for (const [text, facts] of said)
    for (const sentence of sentencesOf(text)) {
      const entry = checks.find((each) => (typeof each === 'string' ? each === sentence : each[0].test(sentence)));
      reached.add(entry);
      try {
        if (!entry) throw new Error('No check knows this kind of claim.');
        if (typeof entry !== 'string') await entry[1](facts, ...entry[0].exec(sentence).slice(1));
      } catch (error) {
        faults.set(entry ?? sentence.replace(/[\d,.]+/g, '#'), `${facts.name}: "${sentence}" ${error.message}`);
      }
    }
  expect([...faults.values()]).toEqual([]);
  const unreached = checks
    .filter((entry) => !reached.has(entry))
    .map((entry) => String(typeof entry === 'string' ? entry : entry[0]));
  expect(unreached, 'Checks that no sentence reached').toEqual([]);
}
