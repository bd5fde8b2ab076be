import { expect, test } from 'vitest';
import { routeMap } from '../../src/figures/import/route-map';
import { cameraOn } from '../../src/figures/map/camera';
import { drawTown } from '../../src/figures/map/town';

test('a route is found under the pointer, between its points and when it is left out', () => {
  const eastwards = (id: string, lat: number) => {
    const paths = [[0, 0.2].map((lon) => ({ lat, lon }))];
    return { id, label: id, longName: '', trips: 2, colourIndex: 0, paths };
  };
  const map = routeMap([eastwards('north', 0.1), eastwards('south', -0.1)]);
  const isChosen = ({ id }: { id: string }) => id === 'north';
  const town = map.town(isChosen);
  const scene = drawTown(town, cameraOn(town.ground.bounds, { width: 272, height: 272 }));
  const routeAt = (y: number) => map.overlay(isChosen).readBus(scene, { x: 136, y }, 0)?.selection?.id;

  expect(town.ground.lines.map(({ route }) => route)).toEqual(['north']);
  expect([40, 136, 232].map(routeAt)).toEqual(['north', undefined, 'south']);
});
