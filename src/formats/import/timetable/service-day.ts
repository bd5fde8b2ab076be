import { DAY_MINUTES } from '../../../model/time';
import { ask, type Say } from '../import-result';
import { dayNumbers, isoDate, parseDateOption } from '../../tabular/dates';
import { bareNumber, parseStamp, stampOfNumber, type Stamp } from '../../tabular/stamps';
import type { TableOptions } from '../../tabular/types';

/** Night trips dated the next day belong to the same service day, up to this time. */
const NIGHT_ENDS_MINUTE = 4 * 60;

/**
 * For each trip, the minutes to add to its times to count them from the service day's midnight, or undefined if it runs
 * on another day. Dates come from the departures themselves, or from `dateCells`.
 */
export function serviceDayShifts(
  departures: (Stamp | undefined)[],
  dateCells: string[] | undefined,
  options: TableOptions & { date?: string },
  say: Say,
): (number | undefined)[] {
  const stamps = departures.map((departure, index) => {
    const cell = dateCells?.[index] ?? '';
    return departure?.date ? departure : (parseStamp(cell) ?? stampOfNumber(bareNumber(cell) ?? 0));
  });
  const days = dayNumbers(stamps, options, say);
  const distinct = [...new Set(days)].filter((day) => day !== undefined).sort((a, b) => a - b);
  if (!distinct.length) return days.map(() => 0);

  const isNightOfFirst = (day: number | undefined, index: number) =>
    day === distinct[0] + 1 && (departures[index]?.minute ?? 0) < NIGHT_ENDS_MINUTE;
  const isOneDay = days.every((day, index) => day === undefined || day === distinct[0] || isNightOfFirst(day, index));
  if (!isOneDay && options.date === undefined)
    ask('date', `The timetable has ${distinct.length} dates. Which one should be planned?`, distinct.map(isoDate));
  const wanted = options.date === undefined ? distinct[0] : parseDateOption(options.date);
  if (!distinct.includes(wanted))
    ask('date', `No trip runs on ${isoDate(wanted)}. Which date should be planned?`, distinct.map(isoDate));
  return days.map((day = wanted) =>
    day === wanted || (isOneDay && day > wanted) ? (day - wanted) * DAY_MINUTES : undefined,
  );
}
