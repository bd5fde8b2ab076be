import { againstDiesel, footprintOf, type AgainstDiesel, type Footprint } from '../../analysis/footprint';
import type { Case } from '../../model/case';
import { dieselOnlyCase } from '../../model/diesel-only';
import type { Solved } from '../../model/plan';
import { isSameData } from '../../model/same-case';
import { solveAside } from './planner';

const MOST_REMEMBERED = 12;

/** A timetable planned on diesel alone, or why it could not be. */
export type Yardstick = { footprint: Footprint } | { problem: string };

interface Entry {
  dieselCase: Case;
  yardstick: Promise<Yardstick>;
  running: AbortController;
  isDone: boolean;
}

let entries: Entry[] = [];

async function plan(dieselCase: Case, signal: AbortSignal): Promise<Yardstick> {
  const result = await solveAside(dieselCase, undefined, { signal });
  if (result.status === 'solved') return { footprint: footprintOf(dieselCase, result.plan) };
  if ('causes' in result) return { problem: result.causes.map((cause) => cause.message).join(' ') };
  throw new Error(result.error ?? 'Its search was cut short.');
}

/**
 * Undefined for a case with no fuel type. Cases with the same diesel fleet get the same promise, and asking for
 * another ends the solve that is running.
 */
export function yardstickOf(busCase: Case): Promise<Yardstick> | undefined {
  const dieselCase = dieselOnlyCase(busCase);
  if (!dieselCase) return undefined;
  const known = entries.find((entry) => isSameData(entry.dieselCase, dieselCase));
  if (known) return known.yardstick;

  for (const { running, isDone } of entries) if (!isDone) running.abort();
  const running = new AbortController();
  const yardstick = plan(dieselCase, running.signal)
    .catch((error: unknown) => {
      entries = entries.filter((other) => other !== entry);
      return { problem: error instanceof Error ? error.message : String(error) };
    })
    .finally(() => (entry.isDone = true));
  const entry: Entry = { dieselCase, yardstick, running, isDone: false };
  entries = [entry, ...entries.filter(({ isDone }) => isDone)].slice(0, MOST_REMEMBERED);
  return yardstick;
}

/** Undefined where there is no plan on diesel alone. */
export async function compareWithDiesel({ busCase, plan }: Solved): Promise<AgainstDiesel | undefined> {
  const yardstick = await yardstickOf(busCase);
  return yardstick && 'footprint' in yardstick
    ? againstDiesel(footprintOf(busCase, plan), yardstick.footprint)
    : undefined;
}
