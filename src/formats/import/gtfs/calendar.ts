import { groupBy } from '../../../model/group-by';
import { InputError, quote } from '../../../model/input-error';
import { isoDate } from '../../tabular/dates';
import { dayOf, flagOf, numberOf, weekdayOf } from './cells';
import { ById, looseId, tally } from './collections';
import type { Feed, Service } from './feed';
import { readOptionalRows, readRows } from './rows';
import type { Table, Tables } from './tables';

const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'] as const;
/** The dates that are offered, of a calendar that has no real start or end. */
const [FIRST_DAY, LAST_DAY] = [dayOf('2000-01-01'), dayOf('2060-12-31')];
const FULL_SERVICE_SHARE = 0.93;
/** Of the weekdays, a tenth may be special, or in a short feed ten, up to a quarter. */
const SPECIAL = { share: 0.1, days: 10, mostShare: 0.25 };

/** A spreadsheet's row of sums. */
const isTotal = (id: string, date: string) => /^(grand )?(total|sum)/i.test(id) && Number.isNaN(dayOf(date));

function dayIn(cell: string, table: Table | undefined, line: number): number {
  const day = dayOf(cell);
  if (Number.isNaN(day))
    throw new InputError(
      `${quote(cell)} is not a date, or can be read as two. Write it as GTFS does: year, month, day, as in 20250131.`,
      `${table?.fileName}, line ${line}`,
    );
  return day;
}

export async function readServices({ calendar, calendar_dates: exceptions }: Tables): Promise<ById<Service>> {
  const services = new ById<Service>();
  const newService = (id: string) => services.add(id, { id, periods: [], exceptions: new Map() });
  await readRows(calendar, { required: ['service_id', ...WEEKDAYS, 'start_date', 'end_date'] }, (row, line) => {
    if (isTotal(row.service_id, row.start_date)) return;
    const weekdays = WEEKDAYS.map((name) => {
      const runs = flagOf(row[name]);
      if (runs !== undefined) return runs;
      throw new InputError(`${name} is ${quote(row[name])}. Write 1 or 0.`, `${calendar?.fileName}, line ${line}`);
    });
    if (!weekdays.includes(true) && !(row.start_date && row.end_date)) return;
    const [firstDay, lastDay] = [row.start_date, row.end_date].map((cell) => dayIn(cell, calendar, line));
    (services.exactly(row.service_id) ?? newService(row.service_id)).periods.push({ firstDay, lastDay, weekdays });
  });
  await readRows(exceptions, { required: ['service_id', 'date', 'exception_type'] }, (row, line) => {
    const type = numberOf(row.exception_type);
    if (isTotal(row.service_id, row.date) || (!row.date && Number.isNaN(type))) return;
    if (type !== 1 && type !== 2)
      throw new InputError(
        `exception_type is ${quote(row.exception_type)}. Write 1 to add the date, or 2 to remove it.`,
        `${exceptions?.fileName}, line ${line}`,
      );
    const service = services.exactly(row.service_id) ?? newService(row.service_id);
    service.exceptions.set(dayIn(row.date, exceptions, line), type === 1);
  });
  return services;
}

/** Both dates are optional, and so is their table, so one that cannot be read sets no limit. */
export async function readValidDays({ feed_info: table }: Tables): Promise<Feed['valid']> {
  const valid = { firstDay: FIRST_DAY, lastDay: LAST_DAY };
  await readOptionalRows(table, { required: ['feed_start_date'], optional: ['feed_end_date'] }, (row) => {
    valid.firstDay = dayOf(row.feed_start_date) || FIRST_DAY;
    valid.lastDay = dayOf(row.feed_end_date) || LAST_DAY;
  });
  return valid;
}

/** Where only one calendar file lost its leading zeros, "01" and "1" are one service. Not so if trips name both. */
export function joinSplitServices(services: Service[], used: Set<Service>): void {
  for (const twins of groupBy(services, ({ id }) => looseId(id)).values()) {
    const [regular, listed] = twins;
    if (twins.length !== 2 || !regular.periods.length || listed.periods.length || twins.every((twin) => used.has(twin)))
      continue;
    listed.periods = regular.periods;
    regular.exceptions = listed.exceptions = new Map([...regular.exceptions, ...listed.exceptions]);
  }
}

function runsByPeriods({ periods }: Service, day: number): boolean {
  return periods.some(
    ({ firstDay, lastDay, weekdays }) => day >= firstDay && day <= lastDay && weekdays[weekdayOf(day)],
  );
}

export const runsOn = (service: Service, day: number): boolean =>
  service.exceptions.get(day) ?? runsByPeriods(service, day);

/** The number of trips on each day that has any, in date order. */
export function tripsByDay(tripsByService: Map<Service, number>): Map<number, number> {
  const counts = new Float64Array(LAST_DAY - FIRST_DAY + 1);
  for (const [service, trips] of tripsByService) {
    let nextDay = FIRST_DAY;
    for (const { firstDay, lastDay } of service.periods.toSorted((a, b) => a.firstDay - b.firstDay))
      for (nextDay = Math.max(nextDay, firstDay); nextDay <= Math.min(lastDay, LAST_DAY); nextDay++)
        if (runsByPeriods(service, nextDay)) counts[nextDay - FIRST_DAY] += trips;
    for (const [day, runs] of service.exceptions)
      if (day >= FIRST_DAY && day <= LAST_DAY && runs !== runsByPeriods(service, day))
        counts[day - FIRST_DAY] += runs ? trips : -trips;
  }
  return new Map([...counts].flatMap((count, index) => (count ? [[FIRST_DAY + index, count] as const] : [])));
}

const isYearEnd = (day: number) => /-(12-(2[0-9]|3[01])|01-0[1-6])$/.test(isoDate(day));

/**
 * An ordinary weekday in full service. The busiest day is often a special one, and the commonest a school holiday,
 * so this is the commonest among those near the top, once the few very busiest are set aside.
 */
export function ordinaryDay(counts: Map<number, number>): number | undefined {
  const preferring = (days: number[], test: (day: number) => boolean) => (days.some(test) ? days.filter(test) : days);
  const tripsOn = (day: number) => counts.get(day) ?? 0;
  const workdays = preferring([...counts.keys()], (day) => weekdayOf(day) < 5);
  const busiestFirst = workdays.map(tripsOn).sort((a, b) => b - a);
  const special = Math.min(
    Math.max(SPECIAL.days, SPECIAL.share * workdays.length),
    SPECIAL.mostShare * workdays.length,
  );
  const fullService = busiestFirst[Math.floor(special)];

  let days = preferring(workdays, (day) => tripsOn(day) >= FULL_SERVICE_SHARE * fullService);
  days = preferring(days, (day) => !isYearEnd(day));
  days = preferring(days, (day) => weekdayOf(day) >= 1 && weekdayOf(day) <= 3);
  const [commonest] = [...tally(days.map(tripsOn))].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return days.find((day) => tripsOn(day) === commonest[0]);
}
