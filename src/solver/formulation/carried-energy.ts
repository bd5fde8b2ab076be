import { mergeTerms, scaled, termsOf, type LpBuilder, type Term } from '../lp/builder';
import { canCharge } from '../problem/connections';
import type { Problem } from '../problem/problem';
import type { Choice } from './scheduling';

/**
 * Eqs. 24–32, with the duties open: energy above the lowest charge travels along the chosen connections. Returns what
 * is charged on each, as terms.
 */
export function addCarriedEnergy(lp: LpBuilder, problem: Problem, choices: readonly Choice[]): Term[][] {
  const { timetable, busTypes } = problem;
  const balances = busTypes.map(() => timetable.trips.map((): Term[] => []));
  const charged = choices.map((choice): Term[] => {
    const { name, column, type, before, after, inKwh, outKwh, isNight } = choice;
    const { usableKwh, tripKwh, isFuel } = busTypes[type];
    if (isFuel) return [];
    const arrivingKwh = lp.column(() => `arrivingKwh.${name}`);
    const arriving = termsOf([arrivingKwh]);
    lp.atMost(() => `arriving.${name}`, [...arriving, [column, tripKwh[before] + inKwh - usableKwh]], 0);
    balances[type][before].push([arrivingKwh, -1], [column, -inKwh]);
    if (isNight) {
      // A bus leaves its depot full.
      balances[type][after].push([column, usableKwh - outKwh - tripKwh[after]]);
      const refill: Term[] = [[column, usableKwh], ...scaled(arriving, -1)];
      if (!canCharge(choice)) lp.equal(() => `full.${name}`, refill, 0);
      return refill;
    }
    const chargedKwh = termsOf(canCharge(choice) ? [lp.column(() => `chargedKwh.${name}`)] : []);
    const afterTrip: Term[] = [...arriving, ...chargedKwh, [column, -outKwh - tripKwh[after]]];
    lp.atMost(() => `ceiling.${name}`, [...arriving, ...chargedKwh, [column, -usableKwh]], 0);
    lp.atLeast(() => `floor.${name}`, afterTrip, 0);
    balances[type][after].push(...afterTrip);
    return chargedKwh;
  });
  balances.forEach((byTrip, type) =>
    byTrip.forEach((terms, trip) => {
      if (terms.length)
        lp.equal(() => `battery.${timetable.trips[trip].id}.${busTypes[type].id}`, mergeTerms(terms), 0);
    }),
  );
  return charged;
}
