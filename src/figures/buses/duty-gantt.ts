import { busStateAt, chargeCurve, chargingKw, gainKwh, peakInService } from '../../analysis/duties';
import type { Duty, Leg } from '../../analysis/duties';
import { stopNamer } from '../../analysis/investments';
import { total } from '../../analysis/series';
import type { Case } from '../../model/case';
import { clockSpans } from '../../model/time';
import { clockTime, formatCount, formatKm, formatKw, formatKwh, formatPercent } from '../format';
import { COLOURS, ROUTE_COLOUR_COUNT, routeColour, routeTextColour } from '../kit/colours';
import type { Figure, Reading, Table } from '../kit/figure';
import { drawGantt, type GanttBar, type GanttSpec } from '../kit/gantt';
import { path, px } from '../kit/marks';
import { busName, routeIndices, routeLegend, routeName, routeShortener, selectedId, type Selected } from '../names';

const ROOMY_FLEET = 14;

export const legTimes = (leg: Leg) => `${clockTime(leg.start)}–${clockTime(leg.end)}`;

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
  rows.push({ label: 'Battery', value: `${formatKwh(kwh)}, ${formatPercent(kwh / busCase.bus.batteryKwh, 0)}` });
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
    ]),
    rows: duties.flatMap(({ id, legs }) =>
      legs.map(({ kind, trip, charger = '', from, to, start, end, km, kwhBefore, kwhAfter }) => [
        ...[id, kind, trip?.id ?? '', trip?.route ?? '', charger, nameOf(from), nameOf(to)],
        ...[clockTime(start), clockTime(end), start, end, km, kwhBefore, kwhAfter],
      ]),
    ),
  };
}

/** The paper's Fig. 6, with each bus's charge under its duty. */
export function dutyGantt(busCase: Case, duties: readonly Duty[], selected?: Selected): Figure {
  const routes = routeIndices(busCase);
  const shorten = routeShortener(routes);
  const { batteryKwh, socMin, socMax } = busCase.bus;
  const [rowHeight, barHeight] = duties.length <= ROOMY_FLEET ? [40, 12] : [32, 11];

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
    rowHeight,
    mostRows: 15,
    textWhenMostFit: routes.size <= ROUTE_COLOUR_COUNT,
    isSelected: (row) => duties[row].id === selectedId(selected, 'bus'),
    bars: (row) =>
      duties[row].legs.flatMap((leg) =>
        clockSpans(leg.start, leg.end).map(([from, to]) => ({ from, to, ...barStyle(leg) })),
      ),
    underlay(row, box, toX) {
      const [floor, ceiling] = [box.bottom - 6, box.top + barHeight + 6];
      const toY = (kwh: number) => floor - ((kwh / batteryKwh - socMin) / (socMax - socMin || 1)) * (floor - ceiling);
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
    note: `A row is one bus’s duty, over its battery’s charge. Deadheads add up to ${formatKm(deadheadKm)}. The day repeats, so what passes midnight goes on at the left.`,
    legend: [
      ...routeLegend(routes, 'box'),
      { label: 'Deadhead', colour: COLOURS.deadhead, shape: 'thin' },
      { label: 'Charging', colour: COLOURS.charging, shape: 'box' },
      { label: `Battery, ${formatPercent(socMin)} to ${formatPercent(socMax)}`, colour: COLOURS.bus, shape: 'line' },
    ],
    table: () => activityTable(busCase, duties),
    draw: (viewport) => drawGantt(spec, viewport),
  };
}
