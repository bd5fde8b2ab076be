import { strToU8, zipSync } from 'fflate';
import { serviceTime } from '../src/formats/tabular/words';

const ROUTES = 25;
const STOPS_PER_ROUTE = 40;
const DEPARTURES = 80;

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);

/** A town of spokes with 2,000 trips a day. Each date has trips of its own, so the feed grows with `days`. */
export function generatedFeed(days: number): Uint8Array {
  const places = upTo(ROUTES).flatMap((route) =>
    upTo(STOPS_PER_ROUTE).map((stop) => {
      const angle = (2 * Math.PI * route) / ROUTES;
      const position = [50 + 0.003 * stop * Math.sin(angle), 10 + 0.005 * stop * Math.cos(angle)];
      return { route, stop, position: position.map((degrees) => degrees.toFixed(6)).join() };
    }),
  );
  const trips = upTo(days).flatMap((day) =>
    upTo(ROUTES * DEPARTURES).map((index) => ({
      id: `${day}-${index}`,
      day,
      route: index % ROUTES,
      departure: Math.floor(index / ROUTES),
    })),
  );
  const stopTimesOf = ({ id, route, departure }: (typeof trips)[number]) =>
    upTo(STOPS_PER_ROUTE).map((sequence) => {
      const time = serviceTime(5 * 3600 + departure * 800 + sequence * 50);
      return `${id},${time},${time},${route}-${departure % 2 ? STOPS_PER_ROUTE - 1 - sequence : sequence},${sequence}`;
    });
  const dateOf = (day: number) => new Date(Date.UTC(2025, 2, 3 + day)).toISOString().slice(0, 10).replaceAll('-', '');
  const table = (header: string, rows: string[]) => strToU8(`${header}\n${rows.join('\n')}\n`);
  return zipSync({
    'routes.txt': table(
      'route_id,route_type',
      upTo(ROUTES).map((route) => `${route},3`),
    ),
    'calendar_dates.txt': table(
      'service_id,date,exception_type',
      upTo(days).map((day) => `${day},${dateOf(day)},1`),
    ),
    'stops.txt': table(
      'stop_id,stop_lat,stop_lon',
      places.map(({ route, stop, position }) => `${route}-${stop},${position}`),
    ),
    'shapes.txt': table(
      'shape_id,shape_pt_sequence,shape_pt_lat,shape_pt_lon',
      places.map(({ route, stop, position }) => `${route},${stop},${position}`),
    ),
    'trips.txt': table(
      'trip_id,route_id,service_id,shape_id',
      trips.map(({ id, route, day }) => `${id},${route},${day},${route}`),
    ),
    'stop_times.txt': table(
      'trip_id,arrival_time,departure_time,stop_id,stop_sequence',
      trips.map((trip) => stopTimesOf(trip).join('\n')),
    ),
  });
}
