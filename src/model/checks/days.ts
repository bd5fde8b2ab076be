import type { Case } from '../case';
import { runsOn, YEAR_DAYS } from '../days';
import { quote, quoteSome } from '../input-error';
import { isNearMiss, itemsOf, type Draft, type Report } from './draft';
import { fieldName } from './field-names';

/** A trip that no day runs would be left out of the plan without a word. */
function checkServices({ days, trips }: Draft<Case>, report: Report): void {
  const known = [...new Set(itemsOf(days).map(([{ service }]) => service))];
  const named = known.filter((service) => service !== undefined);
  const told = new Set<string>();
  for (const [trip, index] of itemsOf(trips)) {
    const path = ['trips', index, 'services'];
    if (trip.services?.length === 0) report(path, 'Is empty, so the trip never runs. List a service, or leave it out.');
    const runs = !days?.length || known.some((service) => runsOn(trip, service));
    for (const [service, at] of itemsOf(trip.services)) {
      if (runs || told.has(service)) continue;
      told.add(service);
      const meant = named.find((other) => isNearMiss(service, other));
      const cure = meant
        ? `Did you mean ${quote(meant)}?`
        : `Add one to ${fieldName('days')}, use ${quoteSome(named)}, or remove its trips.`;
      report([...path, at], `${quote(service)} is not the service of any day type, so its trips never run. ${cure}`);
    }
  }
}

/** Rule 26. */
export function checkDays(draft: Draft<Case>, report: Report): void {
  const { days, trips, scenarios } = draft;
  if (days?.length === 0) report(['days'], 'Is empty. Add a day type, or leave it out.');
  const total = itemsOf(days).reduce((sum, [{ daysAYear = 0 }]) => sum + daysAYear, 0);
  if (total > YEAR_DAYS + 1e-6)
    report(
      ['days'],
      `Each ${fieldName('days', 0, 'daysAYear')} added up gives ${+total.toFixed(4)}. Lower some, so that they give at most ${YEAR_DAYS}.`,
    );

  const listed = [...new Set(itemsOf(trips).flatMap(([trip]) => itemsOf(trip.services).map(([service]) => service)))];
  for (const [{ service, scenarios: names }, index] of itemsOf(days)) {
    const own = itemsOf(scenarios).filter(([{ name }]) => names?.includes(name));
    if (names?.length === 0) report(['days', index, 'scenarios'], 'Is empty. List a scenario, or leave it out.');
    else if (own.length && own.every(([{ probability }]) => probability === 0))
      report(['days', index, 'scenarios'], 'None of these has a probability above 0. Add one that has.');
    if (service === undefined || listed.includes(service) || !trips?.length) continue;
    const isIdle = !trips.some((trip) => !trip || runsOn(trip, service));
    // A service that no trip lists is a day of the everyday trips alone, unless it is a slip for one that they do.
    const meant = listed.find(
      (other) => service.toLowerCase() === other.toLowerCase() || (isIdle && isNearMiss(service, other)),
    );
    if (meant)
      report(['days', index, 'service'], `No trip lists the service ${quote(service)}. Did you mean ${quote(meant)}?`);
    else if (isIdle)
      report(
        ['days', index, 'service'],
        `No trip runs on the service ${quote(service)}. Use ${quoteSome(listed)}, or remove the day type: on the days left over, nothing runs.`,
      );
  }
  checkServices(draft, report);
}
