import { bisectRight, cumsum } from 'd3-array';
import type { Range } from '../../model/fields';
import type { Solved } from '../../model/plan';
import { factorOf, seededNormal } from '../random';
import { solvedDays } from '../year';
import { headroomsOf, runDay, stageOf, type BusRun, type Luck, type Schedule } from './replay';

export interface BadDayOptions {
  days: number;
  seed: number;
  /** On top of the plan's consumption, on average. */
  moreEnergyPercent: number;
  /** The standard deviation of a trip's time. */
  timeSpreadPercent: number;
  /** Whether the energy varies from day to day, bus to bus and trip to trip. */
  energyVaries: boolean;
  /** Each day type's own, if left out. */
  celsius?: number;
  /** Otherwise a bus gets its planned sessions and no more. */
  chargesLonger: boolean;
}

export const USUAL_BAD_DAY: BadDayOptions = {
  days: 200,
  seed: 1,
  moreEnergyPercent: 10,
  timeSpreadPercent: 10,
  energyVaries: true,
  chargesLonger: true,
};

export const BAD_DAY_RANGES = {
  days: { min: 1, max: 2000, whole: true },
  moreEnergyPercent: { min: 0, max: 300 },
  timeSpreadPercent: { min: 0, max: 100 },
  celsius: { min: -90, max: 60 },
} satisfies Partial<Record<keyof BadDayOptions, Range>>;

/** Standard deviations as shares. docs/bad-day.md gives their sources. */
const ENERGY_SPREAD = { day: 0.04, bus: 0.04, trip: 0.15 };
/** The part of the variance of a trip's time that the whole day shares. Without it, the delays would cancel. */
const DAY_LONG_TIME_SHARE = 0.2;
/** Its multiples spread evenly between 0 and 1, so that few days hold each kind of day in its right share. */
const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;
export const ROUNDING_KWH = 0.05;

export const runsEmpty = ({ lowestKwh }: Pick<BusRun, 'lowestKwh'>): boolean => lowestKwh < -ROUNDING_KWH;

/** The same values are drawn whatever the options, so that changing one of them changes no luck. */
function drawLuck(schedules: Schedule[], normal: () => number, options: BadDayOptions): Luck[][] {
  const vary = (spread: number) => factorOf(normal(), options.energyVaries ? spread : 0);
  const dayEnergy = (1 + options.moreEnergyPercent / 100) * vary(ENERGY_SPREAD.day);
  const dayNoise = Math.sqrt(DAY_LONG_TIME_SHARE) * normal();
  return schedules.map(({ drives }) => {
    const energy = dayEnergy * vary(ENERGY_SPREAD.bus);
    return drives.map(({ trip }) => {
      if (!trip) return { energy, time: 1 };
      const noise = dayNoise + Math.sqrt(1 - DAY_LONG_TIME_SHARE) * normal();
      return { energy: energy * vary(ENERGY_SPREAD.trip), time: factorOf(noise, options.timeSpreadPercent / 100) };
    });
  });
}

export interface DrawnDay {
  /** An index into the case's day types. */
  dayType: number;
  schedules: Schedule[];
  runs: BusRun[];
}

/**
 * Returns what runs a valid plan, as it is, on days drawn at random: a day type by its days a year, and a scenario by
 * its probability. A seed always gives the same days, whichever charger is out.
 */
export function replayer(solved: Solved): (options: BadDayOptions, chargerOut?: string) => Generator<DrawnDay> {
  const days = solvedDays(solved);
  const kinds = days.flatMap((day, dayType) =>
    headroomsOf(solved, day).map((headroom, scenario) => {
      return { dayType, headroom, weight: day.share * day.busCase.scenarios[scenario].probability };
    }),
  );
  const ends = cumsum(kinds, ({ weight }) => weight);

  return function* (options, chargerOut) {
    const stages: ReturnType<typeof stageOf>[] = [];
    const normal = seededNormal(options.seed);
    for (let day = 0; day < options.days; day++) {
      const place = (options.seed * Math.SQRT2 + day * GOLDEN_SHARE) % 1;
      const { dayType, headroom } = kinds[bisectRight(ends, place * ends[ends.length - 1], 0, ends.length - 1)];
      const stage = (stages[dayType] ??= stageOf(days[dayType], options.celsius, chargerOut));
      const luck = drawLuck(stage.schedules, normal, options);
      const runs = runDay(stage, luck, options.chargesLonger ? headroom : undefined);
      yield { dayType, schedules: stage.schedules, runs };
    }
  };
}
