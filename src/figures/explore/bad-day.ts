import { greatest } from 'd3-array';
import { LATE_MINUTES, ofDayType, type BadDays, type TripTroubles } from '../../analysis/bad-day/bad-days';
import { stopNamer } from '../../analysis/investments';
import { highest } from '../../analysis/series';
import type { Case } from '../../model/case';
import { minuteOfDay } from '../../model/time';
import { clockTime, formatCount, formatNumber, formatPercent } from '../format';
import { COLOURS } from '../kit/colours';
import type { Figure } from '../kit/figure';
import type { Layer } from '../kit/layers';
import type { Sheet } from '../kit/sheet';
import { xyFigure } from '../kit/xy-figure';
import { busName, busNumber, routeName, sentences } from '../names';
import { onDays as onSoManyDays } from '../plan/risk';

const MOST_TRIPS_LISTED = 10;

const onDays = (count: number, { options }: BadDays) => onSoManyDays(count, options.days);

/** The three findings have no full stop, as they are also titles. */
export function reserveFinding(result: BadDays): string {
  if (!result.daysUnderReserve) return 'No bus goes under its reserve';
  const empty = result.daysEmpty ? `one runs empty ${onDays(result.daysEmpty, result)}` : 'none runs empty';
  return `A bus goes under its reserve ${onDays(result.daysUnderReserve, result)}, and ${empty}`;
}

export function morningFinding(result: BadDays): string {
  return result.daysNotFull
    ? `A bus is not full again by morning ${onDays(result.daysNotFull, result)}`
    : result.buses.length
      ? 'Every bus is full again by morning'
      : 'No bus has a battery to fill';
}

/** Where to look first. A whole sentence, or nothing if no one bus stands out. */
export function worstBusFinding(result: BadDays): string | undefined {
  const [worst, next] = result.buses.toSorted(
    (a, b) => b.daysEmpty - a.daysEmpty || b.daysUnderReserve - a.daysUnderReserve,
  );
  if (!next || (next.daysEmpty === worst.daysEmpty && next.daysUnderReserve === worst.daysUnderReserve))
    return undefined;
  const safeCount = result.buses.filter((bus) => !bus.daysUnderReserve).length;
  const safe = safeCount ? `, and ${formatCount(safeCount, 'bus never goes', 'buses never go')} under` : '';
  return `${busName(worst.bus)} fares worst${safe}.`;
}

export function lateFinding({ lateTripsPerDay, trips }: BadDays): string {
  const late = `more than ${LATE_MINUTES} minutes late`;
  if (!lateTripsPerDay) return `No trip leaves ${late}`;
  if (lateTripsPerDay < 0.95)
    return `About one trip in ${formatNumber(Number((trips.length / lateTripsPerDay).toPrecision(2)), 0)} leaves ${late}`;
  const count = Math.round(lateTripsPerDay);
  return `About ${formatNumber(count)} of the day's ${formatCount(trips.length, 'trip')} ${count === 1 ? 'leaves' : 'leave'} ${late}`;
}

const percent = (value: number) => formatPercent(value / 100, 0);

export function reserveFigure(result: BadDays): Figure {
  const { buses, options } = result;
  const charge = (key: 'worst' | 'median' | 'best') => buses.map((bus) => 100 * bus.lowestCharge[key]);
  const often = (key: 'daysUnderReserve' | 'daysEmpty') => buses.map((bus) => (100 * bus[key]) / options.days);
  return xyFigure({
    name: 'bad-day-buses',
    title: reserveFinding(result),
    note: sentences(worstBusFinding(result), `${morningFinding(result)}.`),
    x: { kind: 'band', label: 'Bus', names: buses.map(({ bus }) => busNumber(bus)) },
    panels: [
      {
        unit: '%',
        caption: "The day's lowest charge, % of the battery",
        height: 130,
        format: percent,
        limits: [...new Set(buses.map((bus) => bus.reserve))].map((share) => ({
          label: 'Reserve',
          value: 100 * share,
        })),
        layers: [
          {
            kind: 'bars',
            label: 'Worst to best day',
            colour: COLOURS.bus,
            opacity: 0.25,
            base: charge('worst'),
            y: charge('best'),
          },
          { kind: 'dots', label: 'A middling day', colour: COLOURS.bus, width: 3.5, y: charge('median') },
        ],
      },
      {
        unit: '%',
        caption: 'How often, % of days',
        height: 80,
        include: [0, 10],
        format: percent,
        layers: [
          { kind: 'bars', label: 'Under its reserve', colour: COLOURS.pv, y: often('daysUnderReserve') },
          { kind: 'bars', label: 'Empty', colour: COLOURS.violation, y: often('daysEmpty') },
        ],
      },
    ],
  });
}

export function lateFigure(busCase: Case, result: BadDays): Figure {
  const startOf = new Map(busCase.trips.map(({ id, start }) => [id, minuteOfDay(start)]));
  const byHour = (key: 'daysLate' | 'daysUnderReserve') => {
    const counts = new Float64Array(24);
    for (const each of result.trips)
      counts[Math.floor((startOf.get(each.trip) ?? 0) / 60)] += each[key] / result.options.days;
    return counts;
  };
  const panel = (key: Parameters<typeof byHour>[0], label: string, colour: string) => {
    const layer: Layer = { kind: 'bars', label, colour, y: byHour(key) };
    return { unit: 'trips', caption: `${label}, trips an hour`, height: 105, include: [0, 1], layers: [layer] };
  };
  const worstHour = highest(byHour('daysLate'));
  return xyFigure({
    name: 'bad-day-hours',
    title: lateFinding(result),
    note: sentences(
      byHour('daysLate').filter((count) => count > worstHour.value - 1e-9).length === 1 &&
        `The hour from ${clockTime(60 * worstHour.index)} is the worst.`,
      'A bar is the mean over the days, for the trips that are due to leave in that hour.',
    ),
    x: { kind: 'clock' },
    panels: [
      panel('daysLate', 'Leave late', COLOURS.drivers),
      panel('daysUnderReserve', 'End under the reserve', COLOURS.pv),
    ],
  });
}

/** The trips on which anything goes wrong, the gravest first. */
export function troubledTrips({ trips }: BadDays): TripTroubles[] {
  return trips
    .filter(({ daysUnderReserve, daysLate }) => daysUnderReserve + daysLate > 0)
    .sort((a, b) => b.daysEmpty - a.daysEmpty || b.daysUnderReserve + b.daysLate - a.daysUnderReserve - a.daysLate);
}

export function troubledTripSheet(busCase: Case, result: BadDays): Sheet | undefined {
  const troubled = troubledTrips(result);
  if (!troubled.length) return undefined;
  const [nameOf, trips] = [stopNamer(busCase), new Map(busCase.trips.map((trip) => [trip.id, trip]))];
  const days = (label: string) => ({
    label,
    unit: 'days',
    format: (count: number) => (count ? `${count} of ${result.options.days}` : '–'),
  });
  return {
    name: 'bad-day-trips',
    title: 'The trips that go wrong, the gravest first',
    note: sentences(
      'Each figure is a number of days. What happens on a deadhead counts for the trip before it.',
      troubled.length > MOST_TRIPS_LISTED &&
        `${formatCount(troubled.length - MOST_TRIPS_LISTED, 'more trip goes', 'more trips go')} wrong too.`,
    ),
    columns: [
      { label: 'Trip' },
      { label: 'Way', under: true },
      { label: 'Bus' },
      days('Under reserve'),
      days('Empty'),
      days('Late'),
    ],
    rows: troubled.slice(0, MOST_TRIPS_LISTED).flatMap(({ trip: id, bus, daysUnderReserve, daysEmpty, daysLate }) => {
      const trip = trips.get(id);
      if (!trip) return [];
      const names = [
        `${clockTime(trip.start)}, ${routeName(trip.route)}`,
        `${nameOf(trip.from)} to ${nameOf(trip.to)}`,
      ];
      return { cells: [...names, busName(bus), daysUnderReserve, daysEmpty, daysLate], broken: daysEmpty ? [4] : [] };
    }),
  };
}

/** Of a year, the day type on which most goes wrong, with its part of the result. */
export function gravestDayType(result: BadDays): { day: string; part: BadDays } | undefined {
  const gravest = greatest(
    result.dayTypes ?? [],
    (a, b) => a.daysEmpty - b.daysEmpty || a.daysUnderReserve - b.daysUnderReserve,
  );
  const part = ofDayType(result, gravest?.day);
  return gravest && part && { day: gravest.day, part };
}

/** Undefined for a case with no day types. */
export function dayTypeSheet(result: BadDays): Sheet | undefined {
  if (!result.dayTypes) return undefined;
  const days = (label: string) => ({
    label,
    unit: 'days',
    format: (count: number) => (count ? formatNumber(count) : '–'),
  });
  return {
    name: 'bad-day-year',
    title: reserveFinding(result),
    note: 'Each day type is drawn as often as the year has it.',
    columns: [{ label: 'Day type' }, ...['Days drawn', 'Under reserve', 'Empty', 'Not full by morning'].map(days)],
    rows: result.dayTypes.map(({ day, days, daysUnderReserve, daysEmpty, daysNotFull }) => ({
      cells: [day, days, daysUnderReserve, daysEmpty, daysNotFull],
      broken: daysEmpty ? [3] : [],
    })),
  };
}
