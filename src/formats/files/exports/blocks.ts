import type { Case } from '../../../model/case';
import { wouldRunAsFormula } from '../../../model/csv-out';
import { dayPlansIn, dayTypesOf } from '../../../model/days';
import { groupBy } from '../../../model/group-by';
import { hashData } from '../../../model/hash';
import type { Plan } from '../../../model/plan';
import { either } from '../../../model/wording';
import { sourcesOf } from '../../import/merge-trips';
import { counted } from '../../tabular/words';
import type { Table } from './tables';

const HASH_DIGITS = 8;

/** A block's id ends in a hash of its trips, so no other day's bus has it, in this plan or in another. */
function servedTrips(busCase: Case, plan: Plan) {
  const trips = new Map(busCase.trips.map((trip) => [trip.id, sourcesOf(trip)]));
  const dayPlans = dayPlansIn(busCase, plan);
  return dayTypesOf(busCase).flatMap(({ id: day }, at) =>
    (dayPlans[at]?.buses ?? []).flatMap(({ id, activities }) => {
      const own = activities.flatMap((activity) => (activity.kind === 'trip' && trips.get(activity.trip)) || []);
      const block = `${id}-${hashData(own.map(({ trip, startTime }) => [trip, startTime])).slice(0, HASH_DIGITS)}`;
      return own.map(({ trip, startTime }) => ({ trip, block, startTime, day }));
    }),
  );
}

/** A merged trip gives a row for each of its parts. GTFS has no way to give the runs of one trip to different buses. */
export function blocks(busCase: Case, plan: Plan, isVerbatim = false): Table {
  const served = servedTrips(busCase, plan);
  const runs = served.filter(({ startTime }) => startTime).length;
  const repeated = [...groupBy(served, ({ trip }) => trip).values()].filter((own) =>
    own.some(({ day }) => day !== own[0].day),
  ).length;
  const cells = <Cell>(trip: Cell, block: Cell, startTime: Cell, day: Cell) => [
    ...[trip, block],
    ...(runs ? [startTime] : []),
    ...(busCase.days ? [day] : []),
  ];
  const rows = served.map(({ trip, block, startTime, day }) => cells(trip, block, startTime, day));
  const notes = [
    runs > 0 &&
      `${counted(runs, 'row is a run', 'rows are runs')} of frequencies.txt, told apart by start_time. GTFS gives a trip_id one block, so write those out as trips of their own before using their blocks.`,
    repeated > 0 &&
      `${counted(repeated, 'trip runs', 'trips run')} on several day types, with a row for each. GTFS gives a trip_id one block, so take one day type's rows for each service, or give each day type trips of its own.`,
    rows.some((row) => row.some(wouldRunAsFormula)) &&
      `Some ids start with =, +, - or @, and a spreadsheet would run them as formulas. ${isVerbatim ? 'They are written as they are, to match the feed: open the file as text.' : `They got a leading apostrophe. For exact ids, ${either('run busbar export feed-blocks', 'save Blocks for the feed')}.`}`,
  ].filter((note) => note !== false);
  return { header: cells('trip_id', 'block_id', 'start_time', 'day'), rows, notes };
}
