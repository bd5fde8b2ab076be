import { busStateAt, chargeCurve, chargingKw, gainKwh, peakInService } from '../../analysis/duties';
import type { Duty, Leg } from '../../analysis/duties';
import { stopNamer } from '../../analysis/investments';
import { total } from '../../analysis/series';
import type { BusType } from '../../model/bus-types';
import type { Case } from '../../model/case';
import { clockSpans } from '../../model/time';
import { clockTime, formatCount, formatKm, formatKw, formatKwh, formatPercent } from '../format';
import { COLOURS, ROUTE_COLOUR_COUNT, routeColour, routeTextColour } from '../kit/colours';
import type { Figure, LegendItem, Reading, Table } from '../kit/figure';
import { drawGantt, type GanttBar, type GanttSpec } from '../kit/gantt';
import { path, px, rectangle } from '../kit/marks';
import {
  busName,
  dayNote,
  routeIndices,
  routeLegend,
  routeName,
  routeShortener,
  selectedId,
  sentences,
  type Selected,
} from '../names';

const ROOMY_FLEET = 14;
const FUEL_TINT = { fill: COLOURS.fuel, opacity: 0.16 };

export const legTimes = (leg: Leg) => `${clockTime(leg.start)}–${clockTime(leg.end)}`;

export const chargeLimits = ({ floorKwh, ceilingKwh, batteryKwh }: BusType) =>
  [floorKwh, ceilingKwh].map((kwh) => formatPercent(kwh / batteryKwh));

/** What one bus is doing at one minute. */
export function busReading(busCase: Case, duty: Duty, minute: number): Reading {
  const nameOf = stopNamer(busCase);
  const { leg, stop, kwh } = busStateAt(duty, minute);
  const rows: Reading['rows'] = [];
  if (!leg) rows.push({ label: 'Waits at', value: nameOf(stop) });
  else if (leg.kind === 'charge')
    rows.push(
      { label: 'Charges', value: legTimes(leg), colour: COLOURS.charging },
      { label: 'At', value: nameOf(stop) },
      { label: 'Takes', value: `${formatKwh(gainKwh(leg))} at ${formatKw(chargingKw(leg))}` },
    );
  else
    rows.push(
      { label: leg.trip ? routeName(leg.trip.route) : 'Deadhead', value: `${legTimes(leg)}, ${formatKm(leg.km)}` },
      { label: 'From', value: nameOf(leg.from) },
      { label: 'To', value: nameOf(leg.to) },
    );
  const { type } = duty;
  if (busCase.moreBusTypes?.length) rows.push({ label: 'Type', value: type.id });
  if (!type.isFuel)
    rows.push({ label: 'Battery', value: `${formatKwh(kwh)}, ${formatPercent(kwh / type.batteryKwh, 0)}` });
  return { heading: `${busName(duty.id)} at ${clockTime(minute)}`, rows, selection: { kind: 'bus', id: duty.id } };
}

export function activityTable(busCase: Case, duties: readonly Duty[]): Table {
  const nameOf = stopNamer(busCase);
  return {
    header: ['Bus', 'Activity', 'Trip', 'Route', 'Charger', 'From', 'To', 'Start', 'End'].concat([
      'Start (minute)',
      'End (minute)',
      'Distance (km)',
      'Battery before (kWh)',
      'Battery after (kWh)',
      'Bus type',
    ]),
    rows: duties.flatMap(({ id, type, legs }) =>
      legs.map(({ kind, trip, charger = '', from, to, start, end, km, kwhBefore, kwhAfter }) => [
        ...[id, kind, trip?.id ?? '', trip?.route ?? '', charger, nameOf(from), nameOf(to)],
        ...[clockTime(start), clockTime(end), start, end, km],
        ...(type.isFuel ? ['', ''] : [kwhBefore, kwhAfter]),
        type.id,
      ]),
    ),
  };
}

/** Which duties go electric, where only some do. */
function electricNote(duties: readonly Duty[]): string | undefined {
  const [electric, onFuel] = [false, true].map((isFuel) => duties.filter(({ type }) => type.isFuel === isFuel));
  if (!electric.length || !onFuel.length) return undefined;
  const meanKm = (some: Duty[]) => formatKm(total(some, (duty) => duty.tripKm + duty.deadheadKm) / some.length);
  return `${formatCount(electric.length, 'duty is', 'duties are')} electric, at ${meanKm(electric)} a day on average. A bus on fuel drives ${meanKm(onFuel)}.`;
}

function energyLegend(types: BusType[]): LegendItem[] {
  const limits = new Set(types.filter((type) => !type.isFuel).map((type) => chargeLimits(type).join(' to ')));
  const battery: LegendItem[] = [
    { label: 'Charging', colour: COLOURS.charging, shape: 'box' },
    {
      label: limits.size > 1 ? 'Battery, within its limits' : `Battery, ${[...limits][0]}`,
      colour: COLOURS.bus,
      shape: 'line',
    },
  ];
  const fuel: LegendItem = { label: 'Runs on fuel', colour: COLOURS.fuel, opacity: 0.3, shape: 'box' };
  return [...(limits.size ? battery : []), ...(types.some((type) => type.isFuel) ? [fuel] : [])];
}

/** The paper's Fig. 6, with each bus's charge under its duty. */
export function dutyGantt(busCase: Case, duties: readonly Duty[], selected?: Selected): Figure {
  const routes = routeIndices(busCase);
  const shorten = routeShortener(routes);
  const types = [...new Set(duties.map((duty) => duty.type))];
  const batteries = types.filter((type) => !type.isFuel);
  const isSmallFleet = duties.length <= ROOMY_FLEET;
  const barHeight = isSmallFleet ? 12 : 11;

  function barStyle({ kind, trip }: Leg): Omit<GanttBar, 'from' | 'to'> {
    if (kind === 'deadhead') return { colour: COLOURS.deadhead, top: 2 + barHeight / 2, height: 4 };
    if (!trip) return { colour: COLOURS.charging, top: 2, height: barHeight + 4 };
    const route = routes.get(trip.route) ?? 0;
    return {
      colour: routeColour(route),
      top: 4,
      height: barHeight,
      text: routes.size > 1 ? shorten(trip.route) : undefined,
      textColour: routeTextColour(route),
    };
  }

  const spec: GanttSpec = {
    names: duties.map((duty) => busName(duty.id)),
    smallPrint: types.length > 1 ? duties.map((duty) => duty.type.id) : undefined,
    rowHeight: isSmallFleet ? 40 : 32,
    leastRowHeight: 31,
    mostRows: 15,
    textWhenMostFit: routes.size <= ROUTE_COLOUR_COUNT,
    isSelected: (row) => duties[row].id === selectedId(selected, 'bus'),
    bars: (row) =>
      duties[row].legs.flatMap((leg) =>
        clockSpans(leg.start, leg.end).map(([from, to]) => ({ from, to, ...barStyle(leg) })),
      ),
    underlay(row, box, toX) {
      const { isFuel, floorKwh, usableKwh } = duties[row].type;
      if (isFuel) return [rectangle({ ...box, top: box.top + 1, bottom: box.bottom - 3 }, FUEL_TINT)];
      const [floor, ceiling] = [box.bottom - 6, box.top + barHeight + 6];
      const toY = (kwh: number) => floor - ((kwh - floorKwh) / usableKwh) * (floor - ceiling);
      const corners = chargeCurve(duties[row]).map(([minute, kwh]) => `${px(toX(minute))} ${px(toY(kwh))}`);
      const curve = `M${corners.join('L')}`;
      return [
        path(`${curve}V${floor}H${px(toX(0))}Z`, { fill: COLOURS.bus, opacity: 0.1 }),
        path(curve, { stroke: COLOURS.bus, opacity: 0.7 }),
      ];
    },
    read: (row, minute) => busReading(busCase, duties[row], minute),
  };

  const peak = peakInService(duties);
  const fleet = formatCount(duties.length, 'bus serves', 'buses serve');
  const trips = formatCount(
    total(duties, (duty) => duty.trips),
    'trip',
  );
  const deadheadKm = total(duties, (duty) => duty.deadheadKm);
  return {
    name: 'duties',
    title: `${fleet} ${trips}${peak.buses > 1 ? `, with ${peak.buses} under way at once at ${clockTime(peak.minute)}` : ''}`,
    context: dayNote(busCase),
    note: sentences(
      electricNote(duties),
      `A row is one bus’s duty${batteries.length ? ', over its battery’s charge' : ''}. Deadheads add up to ${formatKm(deadheadKm)}.`,
      'The day repeats, so what passes midnight goes on at the left.',
    ),
    legend: [
      ...routeLegend(routes, 'box'),
      { label: 'Deadhead', colour: COLOURS.deadhead, shape: 'thin' },
      ...energyLegend(types),
    ],
    table: () => activityTable(busCase, duties),
    draw: (viewport) => drawGantt(spec, viewport),
  };
}
