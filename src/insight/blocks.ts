import { blockLinks, isTight, keptLinks, withBlockChoice } from '../model/blocks';
import type { Case } from '../model/case';
import { dayTypesOf } from '../model/days';
import { groupBy } from '../model/group-by';
import { withFields } from '../model/paths';
import { DAY_MINUTES } from '../model/time';
import { SWITCHES } from '../model/what-if/switches';
import { sumOf } from '../solver/numbers';
import { buildProblem } from '../solver/problem/problem';
import { Reach } from '../solver/problem/reach';

/** Why no electric bus can run some kept trips, whatever is built. The figures are of the largest battery that may. */
export type Obstacle =
  | { kind: 'bus types' | 'over a day' }
  | { kind: 'battery'; emptyByMinute: number; neededKwh: number; usableKwh: number };

/** A block, or the first part of it that has an obstacle. */
export interface StuckBlock {
  block: string;
  /** The day types on which it is stuck. The other fields are of the first. */
  days: string[];
  routes: string[];
  start: number;
  end: number;
  km: number;
  obstacle: Obstacle;
}

/** Over all day types, with each block and link counted once. */
export interface BlockStudy {
  blockCount: number;
  /** Were all blocks kept whole. */
  stuck: StuckBlock[];
  /** Those that the case keeps, or all if it keeps none. */
  linkCount: number;
  /** Of those, the links with less slack than the case asks of others. */
  tightCount: number;
}

function stuckOnDay(dayCase: Case): Omit<StuckBlock, 'days'>[] {
  const problem = buildProblem({ ...dayCase, bus: withFields(dayCase.bus, { mostBuses: undefined }) });
  const { trips, runs, start, end } = problem.timetable;
  const electric = problem.busTypes
    .flatMap((bus, type) => (bus.isFuel ? [] : { bus, reach: new Reach(problem, type) }))
    .sort((a, b) => b.bus.usableKwh - a.bus.usableKwh);

  function obstacleOf(run: number[]): Obstacle | undefined {
    if (end[run[run.length - 1]] - start[run[0]] > DAY_MINUTES) return { kind: 'over a day' };
    const allowed = electric.filter(({ bus }) => run.every((trip) => !bus.isBarred[trip]));
    if (!allowed.length) return { kind: 'bus types' };
    const lastTrips = allowed.flatMap(({ reach }) => reach.runsOutOn(run) ?? []);
    if (lastTrips.length < allowed.length) return undefined;
    const [{ bus, reach }] = allowed;
    return {
      kind: 'battery',
      emptyByMinute: end[lastTrips[0]],
      neededKwh: reach.neededKwh(run),
      usableKwh: bus.usableKwh,
    };
  }

  return runs.flatMap((run) => {
    const own = run.map((trip) => trips[trip]);
    const [{ block, start }] = own;
    const obstacle = block !== undefined && obstacleOf(run);
    if (!obstacle) return [];
    const routes = [...new Set(own.map(({ route }) => route))];
    return { block, routes, start, end: own[own.length - 1].end, km: sumOf(own, ({ km }) => km), obstacle };
  });
}

/** The blocks of which no electric bus can run what the case keeps. */
export function stuckBlocks(busCase: Case): StuckBlock[] {
  const found = dayTypesOf(busCase).flatMap(({ id, busCase }) => stuckOnDay(busCase).map((stuck) => ({ id, stuck })));
  return [...groupBy(found, ({ stuck }) => stuck.block).values()].map((own) => ({
    ...own[0].stuck,
    days: [...new Set(own.flatMap(({ id }) => id ?? []))],
  }));
}

/** The case with diesel allowed, if it has a fuel type, none may run, and some blocks need one. Else the very case. */
export const withDieselFor = (busCase: Case, stuck: readonly StuckBlock[]): Case =>
  stuck.length && !SWITCHES.diesel.lacks?.(busCase) && !SWITCHES.diesel.read(busCase)
    ? SWITCHES.diesel.write(busCase, true)
    : busCase;

/** What a case is compared with: itself with free blocks if it keeps any, and else with whole ones. */
export const rivalCase = (busCase: Case, { stuck }: BlockStudy): Case =>
  busCase.rules.keepBlocks ? withBlockChoice(busCase, 'none') : withDieselFor(withBlockChoice(busCase, 'all'), stuck);

export function studyBlocks(busCase: Case): BlockStudy {
  const all = dayTypesOf(busCase).flatMap((day) => (busCase.rules.keepBlocks ? keptLinks : blockLinks)(day.busCase));
  const links = [...new Map(all.map((link) => [JSON.stringify([link.before.id, link.after.id]), link])).values()];
  return {
    blockCount: new Set(dayTypesOf(busCase).flatMap((day) => day.busCase.trips.flatMap(({ block }) => block ?? [])))
      .size,
    stuck: stuckBlocks(withBlockChoice(busCase, 'all')),
    linkCount: links.length,
    tightCount: links.filter((link) => isTight(busCase.rules, link)).length,
  };
}
