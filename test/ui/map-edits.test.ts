import { describe, expect, test } from 'vitest';
import { buildRoutes } from '../../src/formats/import/timetable/route-builder';
import { greatCircleKm } from '../../src/model/deadheads';
import { withoutSite, withSite } from '../../src/model/edits/sites';
import { withSitePin } from '../../src/model/pins';
import { BLANK, readSketch, routesOf, throughPoint, throughStop, withNewRoute } from '../../src/ui/draw/sketch';
import { exampleCase } from '../support/cases';

describe('edits on the map', () => {
  const village = exampleCase('village');

  test('a new site hangs on the nearest node, and removing it takes its pins along', () => {
    const added = withSite(village, 'south');
    expect(added.sites.at(-1)).toEqual({ stop: 'south', node: '2', maxKw: 400, pvMaxKw: 300, storageMaxKwh: 1000 });
    expect(withoutSite(withSitePin(added, 'south', { pvKw: 50 }), 'south')).toStrictEqual(village);
  });

  test('each decision is pinned and let go on its own', () => {
    const pinned = withSitePin(withSitePin(village, 'north', { pvKw: 0 }), 'north', { chargers: { '50 kW': 2 } });
    const freed = withSitePin(pinned, 'north', { chargers: undefined });
    expect(freed.fixed).toStrictEqual({ sites: [{ stop: 'north', pvKw: 0 }] });
  });
});

describe('a drawn town', () => {
  const bent = [
    { x: 0, y: 0 },
    { x: 3, y: 0 },
    { x: 3, y: -4 },
  ].reduce(throughPoint, BLANK);
  const sketch = { ...throughPoint(throughStop(withNewRoute(bent), 1), { x: 3, y: 2 }), depot: { x: -1, y: 0 } };

  test('becomes a case with the lengths, streets and depot that were drawn', () => {
    const { trips, stops, shapes, depots, currency } = buildRoutes(...routesOf(withNewRoute(sketch))).case;
    // Every half hour from 06:00 to 21:00, out and back, at 20 km/h.
    expect(trips).toHaveLength(2 * 31 * 2);
    expect([trips[0], trips.at(-1)]).toMatchObject([
      { route: '1', from: 'Stop 1', to: 'Stop 3', km: 7, start: 360, end: 381 },
      { route: '2', from: 'Stop 4', to: 'Stop 2', km: 2 },
    ]);
    expect(shapes.map(({ lat }) => lat.length)).toEqual([3, 3, 2, 2]);
    const [depot, first] = [depots[0], 'Stop 1'].map((id) => stops.find((stop) => stop.id === id));
    expect([greatCircleKm(depot, first), currency]).toEqual([expect.closeTo(1, 2), 'EUR']);
  });

  test('is refused where two ends share a name', () => {
    const stops = sketch.stops.with(3, { ...sketch.stops[3], name: 'stop 1 ' });
    expect(() => routesOf({ ...sketch, stops })).toThrow('Two stops are named "stop 1"');
  });

  test('is read back as it was stored, and starts blank if that is damaged', () => {
    expect([sketch, { ...sketch, stops: [] }, '{', undefined].map(readSketch)).toEqual([sketch, BLANK, BLANK, BLANK]);
  });
});
