import type { Stop } from './case';

const DEPOT_WORD =
  /d[eé]p[oôó]t|depo\b|depå|garage|garasje|garaje|garagem|varikko|cochera|cotxera|remise|rimessa|\bdeposito|депо|\b(yard|barn|operations|maintenance)\b/i;
/** A shop, a railway and a post office have depots too, so only these names are taken without asking. */
export const BUS_DEPOT =
  /^(the )?(depot|dépôt|depå)$|(bus+i?|transit|coach)[ -]?(d[eé]p[oôó]t|depå|garage|garasje|varikko|yard|barn|remise|operations)|dépôt (de |des )?bus|linja-autovarikko|betriebshof|zajezdnia|vozovna|cocheras|cotxeres|(autobusų|troleibusų) parkas|автобусный парк|車庫/i;

export const isNamedLikeDepot = ({ name }: Stop): boolean => BUS_DEPOT.test(name) || DEPOT_WORD.test(name);

/** What a depot at that stop is called. */
export const depotName = (stop: Stop): string =>
  isNamedLikeDepot(stop) ? stop.name : `Depot at ${stop.name || stop.id}`;
