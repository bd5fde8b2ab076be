import { Headroom, type Capacity, type Direction } from '../grid/headroom';
import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { planFlows } from './flows';
import { lowest, total } from './series';
import { eachStep, isOutside, type Work } from './voltages';

/** The work grows as the square of the nodes. */
export const MOST_HOSTING_NODES = 500;

export const DIRECTIONS = { draw: 1, feed: -1 } as const satisfies Record<string, Direction>;
export type Way = keyof typeof DIRECTIONS;

/** `minute` is the start of the step that it is of. */
export type Hosted = Capacity & { minute: number };

/** By period and node: what each could draw, and feed in, on top of a plan. The root's has no limit. */
export interface Hosting extends Record<Way, Hosted[][]> {
  periodMinutes: number;
}

/** The limit that is broken with nothing added, if any. */
function brokenLimit({ grid }: Case, { flow: { voltage }, overloaded }: Headroom): Capacity | undefined {
  if (Number.isNaN(voltage[0])) return { kw: 0, limit: 'collapse', node: 0 };
  const worst = lowest(voltage.map((pu) => Math.min(pu - grid.vMin, grid.vMax - pu))).index;
  if (isOutside(voltage[worst], grid)) return { kw: 0, limit: 'voltage', node: worst };
  return overloaded === undefined ? undefined : { kw: 0, limit: 'line', node: overloaded };
}

/**
 * The hosting capacity through one scenario of one day type, or undefined for a feeder that is too large. A period of
 * several steps gets that of the step which is tightest to the first order, for each node and way.
 */
export function* hostingCapacity(
  busCase: Case,
  plan: Plan,
  scenario: number,
  leastPeriodMinutes = 0,
): Work<Hosting | undefined> {
  const { grid, stepMinutes } = busCase;
  if (grid.nodes.length > MOST_HOSTING_NODES) return undefined;
  const steps = yield* eachStep(busCase, scenario, planFlows(busCase, plan, scenario), (...moment) => {
    const headroom = new Headroom(...moment);
    const estimates = { draw: headroom.estimates(DIRECTIONS.draw), feed: headroom.estimates(DIRECTIONS.feed) };
    const known: Record<Way, Capacity[]> = { draw: [], feed: [] };
    return { headroom, broken: brokenLimit(busCase, headroom), estimates, known };
  });
  let length = Math.max(1, Math.ceil(leastPeriodMinutes / stepMinutes));
  while (steps.length % length) length++;

  const hosting: Hosting = { periodMinutes: length * stepMinutes, draw: [], feed: [] };
  for (let start = 0; start < steps.length; start += length)
    for (const way of ['draw', 'feed'] as const) {
      const period = steps.slice(start, start + length);
      const byNode: Hosted[] = [];
      for (const [node, { id }] of grid.nodes.entries()) {
        const at = lowest(period.map(({ broken, estimates }) => (broken ? -1 : estimates[way][node]))).index;
        const { headroom, broken, estimates, known } = period[at];
        known[way][node] ??=
          (id !== grid.root && broken) || headroom.capacity(node, DIRECTIONS[way], estimates[way][node]);
        byNode.push({ ...known[way][node], minute: (start + at) * stepMinutes });
      }
      hosting[way].push(byNode);
      yield;
    }
  return hosting;
}

export const HOUR_MINUTES = 60;

/** The node that can take least over the whole day. In the tightest period alone, a plan often leaves all with nothing. */
export const weakestNode = (byPeriod: Hosted[][]): number =>
  lowest(byPeriod[0].map((_, node) => total(byPeriod, (byNode) => byNode[node].kw))).index;
