import { needsByDay, type DayNeeds } from '../../analysis/day-types';
import { stopNamer } from '../../analysis/investments';
import { total } from '../../analysis/series';
import type { Case } from '../../model/case';
import { YEAR_DAYS } from '../../model/days';
import type { Solved } from '../../model/plan';
import { formatCount, formatKw, formatKwh, formatList, formatNumber, formatPercent, formatPu } from '../format';
import { drawBarTable, MARK, type BarRow } from '../kit/bar-table';
import { COLOURS } from '../kit/colours';
import type { Figure } from '../kit/figure';
import { dayName, feederNote, sentences } from '../names';

/** Less is rounding, in kW. */
const TRACE = 0.05;
const MOST_NAMED = 2;

interface Measure {
  name: string;
  unit?: string;
  colour: string;
  /** By day type. */
  values: number[];
  format: (value: number) => string;
  /** The ends of a full bar. From nothing to the highest value, if left out. */
  span?: [number, number];
  /** The year pays for the highest of its values. */
  isBought?: boolean;
}

const count = (value: number) => formatNumber(value, 0);
const sets = ({ isBought = false, values }: Measure, day: number) =>
  isBought && values[day] > Math.max(...values) - TRACE;

function fleetMeasures(days: DayNeeds[]): Measure[] {
  const types = [...new Set(days.flatMap(({ buses }) => [...buses.keys()]))];
  return types.map((type) => ({
    name: types.length > 1 ? `Buses, ${type}` : 'Buses',
    colour: COLOURS.bus,
    values: days.map(({ buses }) => buses.get(type) ?? 0),
    format: count,
    isBought: true,
  }));
}

function siteMeasures(busCase: Case, days: DayNeeds[], size: 'peakKw' | 'connectionKw'): Measure[] {
  const nameOf = stopNamer(busCase);
  return busCase.sites
    .map(({ stop }) => ({
      name: `${size === 'peakKw' ? 'Peak' : 'Connection'}, ${nameOf(stop)}`,
      unit: 'kW',
      colour: size === 'peakKw' ? COLOURS.peak : COLOURS.drivers,
      values: days.map((day) => day[size].get(stop) ?? 0),
      format: formatKw,
      isBought: true,
    }))
    .filter(({ values }) => Math.max(...values) > TRACE);
}

function finding({ fixed }: Case, days: DayNeeds[], fleet: Measure[]): string {
  const buses = (size: number) => formatCount(size, 'bus', 'buses');
  if (fixed?.buses !== undefined) return `The year, with the fleet pinned at ${buses(fixed.buses)}`;
  const owned = buses(total(fleet, ({ values }) => Math.max(...values)));
  const runningAll = days.filter((_, day) => fleet.every((type) => sets(type, day)));
  if (!runningAll.length) return `The year takes ${owned}, though no day type runs them all`;
  if (runningAll.length === days.length) return `Every day type runs the whole fleet of ${owned}`;
  if (runningAll.length > MOST_NAMED)
    return `${runningAll.length} of the ${days.length} day types run the whole fleet of ${owned}`;
  const names = formatList(runningAll.map(({ id }) => dayName(id)));
  return `${names} ${runningAll.length > 1 ? 'set' : 'sets'} the fleet of ${owned}`;
}

function barRow(measure: Measure): BarRow {
  const { name, colour, values, format, span: [from, to] = [0, Math.max(...values)] } = measure;
  const cells = values.map((value, day) => ({
    text: format(value),
    length: Math.max(0, Math.min(1, (value - from) / (to - from))) || 0,
    isMarked: sets(measure, day),
  }));
  return { name, colour, cells };
}

/** Each day type's needs side by side, and which of them the year pays for. A reading's `x` is the day type. */
export function yearFigure(solved: Solved, chosenDay?: number): Figure {
  const { busCase } = solved;
  const days = needsByDay(solved);
  const fleet = fleetMeasures(days);
  const measures: Measure[] = [
    { name: 'Days a year', colour: COLOURS.baseline, values: days.map((day) => day.daysAYear), format: formatNumber },
    ...fleet,
    {
      name: 'Charged a day',
      unit: 'kWh',
      colour: COLOURS.charging,
      values: days.map((day) => day.chargedKwh),
      format: formatKwh,
    },
    {
      name: 'Lowest charge',
      unit: '%',
      colour: COLOURS.storage,
      values: days.map((day) => 100 * day.lowestCharge),
      format: (percent) => formatPercent(percent / 100, 0),
      span: [0, 100],
    },
    {
      name: 'Lowest voltage',
      unit: 'pu',
      colour: COLOURS.gridPower,
      values: days.map((day) => day.lowestPu),
      format: (pu) => (Number.isNaN(pu) ? 'collapse' : formatPu(pu)),
      span: [busCase.grid.vMin, busCase.grid.rootVoltage],
    },
    ...siteMeasures(busCase, days, 'peakKw'),
    ...(busCase.gridConnection ? siteMeasures(busCase, days, 'connectionKw') : []),
  ];
  const columnNames = days.map(({ id = '' }) => id);
  const idleDays = YEAR_DAYS - total(days, (day) => day.daysAYear);
  const read = (day: number) => ({
    heading: columnNames[day],
    rows: measures
      .filter((measure) => sets(measure, day))
      .map(({ name, colour, values, format }) => ({ label: `${MARK} ${name}`, value: format(values[day]), colour })),
  });
  return {
    name: 'year',
    title: finding(busCase, days, fleet),
    note: sentences(
      feederNote(busCase),
      `The fleet and each site’s power are sized for the day types marked ${MARK}.`,
      'Peaks and voltages, by AC power flow, are the worst of each day type’s scenarios.',
      idleDays >= 0.5 && `Nothing runs on ${formatCount(Math.round(idleDays), 'day')} a year.`,
    ),
    legend: [],
    table: () => ({
      header: ['Figure', ...columnNames, 'Set by'],
      rows: measures.map((measure) => [
        measure.unit ? `${measure.name} (${measure.unit})` : measure.name,
        ...measure.values,
        columnNames.filter((_, day) => sets(measure, day)).join(', '),
      ]),
    }),
    draw: ({ width }) =>
      drawBarTable({ columnNames, rows: measures.map(barRow), chosenColumn: chosenDay, read }, width),
  };
}
