import { ask } from '../import-result';
import type { Sample } from './timeline';

const FEWEST_RISES = 6;

const isReset = (before: number, after: number) => after < before / 2;

/** A running total never falls, but to start again each day or month, or for a rare slip of its logger. */
function neverFalls(counts: number[]): boolean {
  const steps = { rises: 0, resets: 0, falls: 0 };
  counts.forEach((count, index) => {
    const before = counts[index - 1] ?? count;
    if (count !== before) steps[count > before ? 'rises' : isReset(before, count) ? 'resets' : 'falls']++;
  });
  return steps.rises >= FEWEST_RISES && steps.resets <= steps.rises / 4 && steps.falls <= steps.rises / 100;
}

/**
 * Turns a meter's running total into the energy of each interval, and returns whether it was one. Without an `answer`,
 * it asks, unless `isSure`. Each count is that at the start of its interval, or else at its end.
 */
export function undoCounter(samples: Sample[], areEnds: boolean, isSure: boolean, answer: string | undefined): boolean {
  const known = samples.filter(({ value }) => value !== undefined).sort((a, b) => a.start - b.start);
  const counts = known.map(({ value = 0 }) => value);
  if (answer === undefined ? !neverFalls(counts) : answer !== 'yes') return false;
  if (answer === undefined && !isSure)
    ask('counter', "The values only ever rise, like a meter's running total. Are they such a counter?", {
      yes: 'Yes, take the rise in each interval',
      no: 'No, take them as they are',
    });
  known.forEach((sample, index) => {
    const first = index - Number(areEnds);
    const [before, after] = [counts[first], counts[first + 1]];
    const rise = isReset(before, after) ? after : Math.max(0, after - before);
    // Nothing tells when, within a gap, the count rose.
    sample.value = rise === 0 || known[first + 1]?.start - known[first]?.start <= sample.minutes ? rise : undefined;
  });
  return true;
}
