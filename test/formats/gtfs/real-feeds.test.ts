import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { importGtfs } from '../../../src/formats/import/gtfs/import-gtfs';
import { withOptional } from '../../../src/formats/import/gtfs/optional-trips';
import { overviewOf } from '../../../src/formats/import/gtfs/overview';
import { readFeed } from '../../../src/formats/import/gtfs/read-feed';
import { fileOfBytes } from '../../../src/formats/tabular/input-file';

const FOLDER = new URL('../../../../shared/data/gtfs/', import.meta.url);
const WITH_DETOUR = 1.2;

/** Trips and km by an independent script. Where a feed has no shapes, its km are as the crow flies. */
const KNOWN = [
  ['gtfs-sample', '2008-12-17', 140, 602 * WITH_DETOUR],
  ['es-aranda-2026', '2026-05-26', 47, 494],
  ['br-porto-alegre-2019', '2019-03-06', 194, 4134],
  ['us-skagit-2024', '2025-05-07', 482, 9035],
  ['ca-barrie-2025', '2026-01-21', 539, 9964],
  ['au-cairns-2014', '2014-09-04', 622, 13804],
  ['us-samtrans-2017', '2017-12-07', 787, 10980 * WITH_DETOUR],
  ['no-trondelag-2019', '2019-01-16', 832, 18737 * WITH_DETOUR],
  ['fi-kuopio-2016', '2017-02-16', 1130, 19344 * WITH_DETOUR],
  ['us-umich-2022', '2022-02-23', 1428, 8456],
  ['lt-kaunas-2018', '2018-11-06', 4821, 68666],
  ['ke-nairobi-2019', '2019-12-19', 34856, 455634],
];

describe.skipIf(!existsSync(FOLDER))('published feeds (skipped where they are absent)', () => {
  it.each(KNOWN)('%s on %s has %i trips', async (name, date, tripCount, km) => {
    const file = fileOfBytes(name, readFileSync(new URL(`${name}.zip`, FOLDER)));
    const feed = withOptional(await readFeed([file]), ['trolleybuses', 'booked']);
    const overview = overviewOf(feed);
    expect(overview.tripsByDate.get(overview.defaultDate)).toBe(tripCount);
    // A day past the trip limit is taken in parts.
    const partCount = Math.ceil(tripCount / 5000);
    const trips = Array.from({ length: partCount }, (_, part) => {
      const routeIds = feed.routes.filter((_, index) => index % partCount === part).map((route) => route.id);
      return importGtfs(feed, { date, routeIds }, overview).case.trips;
    }).flat();
    expect(trips).toHaveLength(tripCount);
    expect(trips.reduce((sum, trip) => sum + trip.km, 0) / km).toBeCloseTo(1, 2);
  });
});
