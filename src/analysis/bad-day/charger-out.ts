import { median } from 'd3-array';
import type { Case } from '../../model/case';
import { costPerDay } from '../../model/costs';
import { groupBy } from '../../model/group-by';
import { withSitePin } from '../../model/pins';
import type { Plan, Solved } from '../../model/plan';
import type { Work } from '../voltages';
import { replayer, ROUNDING_KWH, runsEmpty, USUAL_BAD_DAY, type BadDayOptions } from './drawn-days';

/** Each charger takes a run of its own, and a middling day needs few. It is odd, so that one day is the middle one. */
const MOST_DAYS = 25;

/** How many buses on a middling day. */
export interface Stranded {
  busesEmpty: number;
  busesNotFull: number;
}

export interface ChargerLoss extends Stranded {
  charger: string;
  site: string;
  type: string;
  /** The site's entry for `fixed.sites` with one more of this type, and what that one costs. */
  spare: { pin: { stop: string; chargers: Record<string, number> }; costPerDay: number };
}

export interface ChargersOut {
  days: number;
  allWorking: Stranded;
  /** The gravest first. */
  losses: ChargerLoss[];
}

function spareOf({ busCase, plan }: Solved, { site: stop, type }: Plan['chargers'][number]): ChargerLoss['spare'] {
  const types = [...plan.chargers.filter(({ site }) => site === stop).map((each) => each.type), type];
  const chargers = Object.fromEntries([...groupBy(types, String)].map(([id, alike]) => [id, alike.length]));
  const { price = 0, lifeYears = 1 } = busCase.chargerTypes.find(({ id }) => id === type) ?? {};
  return { pin: { stop, chargers }, costPerDay: costPerDay(price, lifeYears, busCase.interestRate) };
}

/** Runs the same days with every charger working, and with each one out for the whole day. */
export function* chargersOut(solved: Solved, given: Partial<BadDayOptions> = {}): Work<ChargersOut> {
  const options = { ...USUAL_BAD_DAY, ...given };
  const days = Math.min(options.days, MOST_DAYS);
  const replay = replayer(solved);
  const middling = (counts: number[]) => Math.ceil(median(counts) ?? 0);

  function* stranded(chargerOut?: string): Work<Stranded> {
    const [empty, notFull]: number[][] = [[], []];
    for (const { runs, schedules } of replay({ ...options, days }, chargerOut)) {
      empty.push(runs.filter(runsEmpty).length);
      notFull.push(runs.filter(({ kwh }, bus) => kwh < schedules[bus].duty.type.ceilingKwh - ROUNDING_KWH).length);
      yield;
    }
    return { busesEmpty: middling(empty), busesNotFull: middling(notFull) };
  }

  const allWorking = yield* stranded();
  const losses: ChargerLoss[] = [];
  for (const charger of solved.plan.chargers) {
    const { id, site, type } = charger;
    losses.push({ charger: id, site, type, ...(yield* stranded(id)), spare: spareOf(solved, charger) });
  }
  losses.sort((a, b) => b.busesEmpty - a.busesEmpty || b.busesNotFull - a.busesNotFull);
  return { days, allWorking, losses };
}

/** The case with the spare pinned, and the plan with it standing by. The plan is still to be priced. */
export function withSpare(busCase: Case, plan: Plan, { charger, site, type, spare }: ChargerLoss): Solved {
  let id = `${charger} spare`;
  while (plan.chargers.some((other) => other.id === id)) id += '+';
  return {
    busCase: withSitePin(busCase, site, { chargers: spare.pin.chargers }),
    plan: { ...plan, chargers: [...plan.chargers, { id, site, type }] },
  };
}
