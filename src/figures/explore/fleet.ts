import { stopNamer } from '../../analysis/investments';
import { COLOURS, routeColour, routeTextColour } from '../kit/colours';
import type { Figure, Span } from '../kit/figure';
import { drawGantt, type GanttSpec } from '../kit/gantt';
import { DASHED, down, path } from '../kit/marks';
import { dayName, routeIndices, routeName, sentences } from '../names';
import type { Case } from '../../model/case';
import { placeInYear } from '../../model/days';
import type { FleetFloor } from '../../insight/fleet';
import { clockTime, formatCount } from '../format';

const MARGIN_MINUTES = 5;
const MOST_ROWS = 12;

const buses = (count: number) => formatCount(count, 'bus', 'buses');

function proof({ fewestBuses, trips, minute, hasKeptLinks }: FleetFloor, layoverMinutes: number): string {
  const these = ['this trip is', 'these trips are both'][trips.length - 1] ?? `these ${trips.length} trips are all`;
  if (minute !== undefined)
    return `At ${clockTime(minute)} ${these} under way${layoverMinutes ? ' or in the layover after' : ''}.`;
  const unlinked = `No bus can finish one of these ${trips.length} trips${hasKeptLinks ? ', with what its block keeps after it,' : ''} and reach another in time, with its deadhead and layover.`;
  return trips.length === fewestBuses
    ? unlinked
    : `${unlinked} Even with other trips between them, linking all trips as tightly as possible leaves ${buses(fewestBuses)}.`;
}

/** The trips that force a fleet's size. */
export function fleetFigure(busCase: Case, floor: FleetFloor, runningBuses: number): Figure {
  const { fewestBuses, minute, layoverMinutes } = floor;
  const byId = new Map(busCase.trips.map((trip) => [trip.id, trip]));
  const trips = floor.trips.flatMap((id) => byId.get(id) ?? []);
  const layover = Math.max(0, ...layoverMinutes);
  const nameOf = stopNamer(busCase);
  const routes = routeIndices(busCase);
  const span: Span = [
    Math.max(0, Math.min(...trips.map(({ start }) => start)) - MARGIN_MINUTES),
    Math.max(...trips.map(({ end }) => end)) + layover + MARGIN_MINUTES,
  ];
  const gantt: GanttSpec = {
    names: trips.map(({ id }) => `Trip ${id}`),
    rowHeight: trips.length > 6 ? 19 : 28,
    mostRows: MOST_ROWS,
    isSelected: () => false,
    bars(row) {
      const { start, end, route } = trips[row];
      const [index, height] = [routes.get(route) ?? 0, gantt.rowHeight - 4];
      const trip = {
        from: start,
        to: end,
        colour: routeColour(index),
        top: 2,
        height,
        text: routeName(route),
        textColour: routeTextColour(index),
      };
      return layoverMinutes[row] > 0
        ? [trip, { from: end, to: end + layoverMinutes[row], colour: COLOURS.deadhead, top: height / 2, height: 4 }]
        : [trip];
    },
    underlay: (_, box, toX) =>
      minute === undefined ? [] : [path(down(box, toX(minute)), { stroke: COLOURS.ink, width: 2, dash: DASHED })],
    read(row) {
      const { id, route, from, to, start, end } = trips[row];
      const rows = [
        { label: nameOf(from), value: clockTime(start) },
        { label: nameOf(to), value: clockTime(end) },
      ];
      return { heading: `Trip ${id}, ${routeName(route)}`, rows };
    },
  };
  const place = placeInYear(busCase);
  const question = `Why not one bus fewer${place ? ` on ${dayName(place.id)}` : ''}?`;
  const isForced = fewestBuses >= runningBuses;
  return {
    name: 'fleet-floor',
    title: isForced
      ? `${question} The timetable itself needs ${buses(fewestBuses)}`
      : `${question} The timetable needs only ${buses(fewestBuses)}, and the plan runs ${runningBuses}`,
    note: sentences(proof(floor, layover), isForced && 'No battery or charger can change that.'),
    legend: layover ? [{ label: 'Least layover', colour: COLOURS.deadhead, shape: 'thin' }] : [],
    table: () => ({
      header: ['Trip', 'Route', 'From', 'To', 'Start', 'End'],
      rows: trips.map((trip) => [
        trip.id,
        trip.route,
        nameOf(trip.from),
        nameOf(trip.to),
        clockTime(trip.start),
        clockTime(trip.end),
      ]),
    }),
    // It shows only a part of the day, so the page's time cursor has no place in it.
    draw: (viewport) => ({ ...drawGantt(gantt, { ...viewport, span }), clock: undefined }),
  };
}
