import type { Case } from './case';
import type { Plan } from './plan';

export const YEAR_DAYS = 365;

/** One kind of day in a year. */
export interface DayType {
  /** Left out in a case with no `days`. */
  id?: string;
  daysAYear: number;
  /** Rule 28: what its running costs count for. */
  share: number;
  /** That day as a case of its own: its trips, temperature and scenarios, and no `days`. */
  busCase: Case;
}

/** What a plan decides for one day type. */
export type DayPlan = Pick<Plan, 'buses' | 'dispatch'>;

export const runsOn = ({ services }: { services?: (string | undefined)[] }, service?: string): boolean =>
  service === undefined || (services?.includes(service) ?? true);

const dayTypesByCase = new WeakMap<Case, DayType[]>();
const yearsByDay = new WeakMap<Case, { year: Case; id: string }>();

/** For the case of a day type: the case that it is a part of, and its id there. Undefined for any other. */
export const placeInYear = (busCase: Case) => yearsByDay.get(busCase);

/** Every scenario of every day type, day type after day type. `share` is the part of the year that it stands for. */
export const scenariosOfYear = (busCase: Case): { dayId?: string; name: string; share: number }[] =>
  dayTypesOf(busCase).flatMap(({ id, share, busCase: { scenarios } }) =>
    scenarios.map(({ name, probability }) => ({ dayId: id, name, share: share * probability })),
  );

/** Rule 26. A case with no `days` is its own only day. The same case gives the same objects. */
export function dayTypesOf(busCase: Case): DayType[] {
  const known = dayTypesByCase.get(busCase) ?? splitYear(busCase);
  dayTypesByCase.set(busCase, known);
  return known;
}

function splitYear(busCase: Case): DayType[] {
  const { days, ...common } = busCase;
  if (!days) return [{ daysAYear: YEAR_DAYS, share: 1, busCase }];
  return days.map(({ id, daysAYear, service, celsius = busCase.celsius, scenarios: names }) => {
    const own = busCase.scenarios.filter(({ name }) => names?.includes(name) ?? true);
    const whole = names ? own.reduce((sum, { probability }) => sum + probability, 0) : 1;
    const scenarios = own.map((scenario) => ({ ...scenario, probability: scenario.probability / whole }));
    const trips = busCase.trips.filter((trip) => runsOn(trip, service));
    const day = { ...common, celsius, scenarios, trips };
    yearsByDay.set(day, { year: busCase, id });
    return { id, daysAYear, share: daysAYear / YEAR_DAYS, busCase: day };
  });
}

/** By day type of the case; undefined for one that the plan lacks. */
export const dayPlansIn = (busCase: Case, plan: Plan): (DayPlan | undefined)[] =>
  dayTypesOf(busCase).map(({ id }, day) => (day ? plan.moreDays?.find((more) => more.day === id) : plan));

/** Every day that a plan has, the first first. */
export const dayPlansOf = (plan: Plan): DayPlan[] => [plan, ...(plan.moreDays ?? [])];

/** The fields of a plan file that hold these days, which are in the case's order. */
export function planDays(busCase: Case, [first, ...others]: DayPlan[]): Pick<Plan, 'buses' | 'dispatch' | 'moreDays'> {
  const ids = dayTypesOf(busCase).map(({ id = '' }) => id);
  const moreDays = others.map(({ buses, dispatch }, at) => ({ day: ids[at + 1], buses, dispatch }));
  return { buses: first.buses, dispatch: first.dispatch, ...(moreDays.length > 0 && { moreDays }) };
}
