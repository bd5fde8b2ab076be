import type { Case } from '../model/case';
import { costPerDay } from '../model/costs';
import { dayPlansOf } from '../model/days';
import { withPins } from '../model/pins';
import type { Plan } from '../model/plan';

/** The case with its fleet pinned, for "why not one bus fewer?". */
export const withFleet = (busCase: Case, buses: number): Case => ({ ...busCase, fixed: { ...busCase.fixed, buses } });

/** The case with exactly one charger of a type pinned at a site. */
export function withCharger(busCase: Case, stop: string, type: string): Case {
  return withPins(busCase, (pins) => [
    ...pins.filter((pin) => pin.stop !== stop),
    { ...pins.find((pin) => pin.stop === stop), stop, chargers: { [type]: 1 } },
  ]);
}

/**
 * The price at which `pinned`, a plan of `withCharger`, costs the same as `plan`. It is 0 if the charger saves nothing,
 * or if no bus uses it, since any saving is then the search's luck.
 */
export function chargerBreakEven(busCase: Case, plan: Plan, pinned: Plan, stop: string): number {
  const charger = pinned.chargers.find(({ site }) => site === stop);
  const type = busCase.chargerTypes.find(({ id }) => id === charger?.type);
  const isUsed = dayPlansOf(pinned)
    .flatMap(({ buses }) => buses)
    .some(({ activities }) =>
      activities.some((activity) => activity.kind === 'charge' && activity.charger === charger?.id),
    );
  if (!type || !isUsed) return 0;
  const dearerPerDay = pinned.cost.total - plan.cost.total;
  return Math.max(0, type.price - dearerPerDay / costPerDay(1, type.lifeYears, busCase.interestRate));
}
