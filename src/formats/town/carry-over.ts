import type { Case, Stop } from '../../model/case';
import { greatCircleKm } from '../../model/deadheads';

const SAME_PLACE_KM = 1;
const SAME_TOWN_KM = 30;

function distanceKm(a: Stop, b: Stop): number | undefined {
  if (a.lat === undefined || a.lon === undefined || b.lat === undefined || b.lon === undefined) return undefined;
  return greatCircleKm({ lat: a.lat, lon: a.lon }, { lat: b.lat, lon: b.lon });
}

/** What of a case's places still applies to a new timetable: all of it in the same town, none of it in another. */
export function carryOver(into: Case, terminals: Stop[]): Pick<Case, 'stops' | 'depots' | 'sites' | 'deadhead'> {
  const terminalsById = new Map(terminals.map((stop) => [stop.id, stop]));
  const shared = new Map(
    into.stops.flatMap((stop) => {
      const terminal = terminalsById.get(stop.id);
      return terminal && (distanceKm(stop, terminal) ?? 0) <= SAME_PLACE_KM ? [[stop.id, stop] as const] : [];
    }),
  );
  const placed = terminals.map((stop) => (stop.lat === undefined && shared.get(stop.id)) || stop);
  const listed = new Set(into.deadhead.table?.filter((row) => shared.has(row.to)).map((row) => row.from));
  const nearbySites = into.stops.filter(
    (stop) =>
      !terminalsById.has(stop.id) &&
      into.sites.some((site) => site.stop === stop.id) &&
      (listed.has(stop.id) || placed.some((terminal) => (distanceKm(stop, terminal) ?? Infinity) <= SAME_TOWN_KM)),
  );

  const kept = new Set([...shared.keys(), ...nearbySites.map((stop) => stop.id)]);
  const { table: oldTable, ...deadhead } = into.deadhead;
  const table = oldTable?.filter((row) => kept.has(row.from) && kept.has(row.to));
  return {
    stops: [...placed, ...nearbySites],
    depots: into.depots.filter((stop) => kept.has(stop)),
    sites: into.sites.filter((site) => kept.has(site.stop)),
    deadhead: table?.length ? { ...deadhead, table } : deadhead,
  };
}
