import type { Duty } from '../../analysis/duties';
import type { PlanVoltages } from '../../analysis/grid-study';
import { builtSites } from '../../analysis/investments';
import { clockTime, formatList } from '../format';
import { DANGER_COLOUR } from '../grid/voltage-scale';
import { COLOURS } from '../kit/colours';
import type { Figure, Scene } from '../kit/figure';
import { clipped, label, rectangle } from '../kit/marks';
import {
  feederNote,
  routeIndices,
  routeLegend,
  scenarioNote,
  selectedId,
  sentences,
  siteLetter,
  type Selected,
} from '../names';
import { around } from '../site-marks';
import { BUS_LOOKS } from './buses';
import { cameraOn } from './camera';
import { mapDay, type MapDay } from './day';
import { groundOf } from './ground';
import { badgesOf, BUILT_THINGS, DEPOT_KEY, drawTown, type Town } from './town';

/** A figure whose parts the page draws for itself, so that it can zoom. */
export interface MapFigure extends Figure {
  town: Town;
  day: MapDay;
}

function drawWhole(town: Town, day: MapDay, width: number): Scene {
  const height = Math.round(Math.max(300, Math.min(560, width * 0.66)));
  const camera = cameraOn(town.ground.bounds, { width, height });
  const clockAt = { x: width - 10, y: height - 16 };
  const scene = drawTown(town, camera, [around(clockAt, 48, 12)]);
  const { frame } = camera;
  return {
    width,
    height,
    marks: [rectangle(frame, { fill: COLOURS.sunken, opacity: 0.45 }, 8), clipped(frame, scene.behind), ...scene.ruler],
    front: scene.front,
    live: (minute) => [
      ...day.marks(scene, minute),
      label(clockAt, clockTime(minute), { anchor: 'end', size: 14, bold: true, halo: true, colour: COLOURS.ink }),
    ],
  };
}

/** The paper's Fig. 3, with what is built, and the buses, power and voltages at the time cursor. */
export function networkMap(
  voltages: PlanVoltages,
  duties: readonly Duty[],
  selected?: Selected,
  ground = groundOf(voltages.busCase),
): MapFigure {
  const { busCase, plan, scenario } = voltages;
  const sites = builtSites(busCase, plan);
  const routes = routeIndices(busCase);
  // A pinned charger may stand unused.
  const inUse = new Set(duties.flatMap(({ legs }) => legs.map(({ charger }) => charger)));
  const charging = sites
    .filter(({ site }) => plan.chargers.some((each) => each.site === site.stop && inUse.has(each.id)))
    .map((built) => built.name);
  const share = charging.length < sites.length ? `${charging.length} of the` : 'all';
  const where = charging.length > 2 ? `${share} ${sites.length} sites` : formatList(charging);
  const selectedStop =
    selectedId(selected, 'site') ?? busCase.sites.find(({ node }) => node === selectedId(selected, 'node'))?.stop;
  const town = { ground, routes, badges: badgesOf(sites), selectedStop, hasReadings: true };
  const day = mapDay(voltages, duties, ground, selectedId(selected, 'bus'));
  return {
    name: ground.isToScale ? 'map' : 'schematic',
    title: charging.length ? `The buses charge at ${where}` : 'The buses need no charging',
    note: sentences(!ground.isToScale && 'A schematic, since some stops have no coordinates.', feederNote(busCase)),
    context: sentences(
      'Under each site are the power of its chargers, and its voltage.',
      scenarioNote(busCase, scenario),
    ),
    legend: [
      ...routeLegend(routes, 'line'),
      DEPOT_KEY,
      ...BUILT_THINGS.filter((thing) => sites.some(thing.isAt)),
      ...(duties.some(({ type }) => !type.isFuel) ? [BUS_LOOKS.fine, BUS_LOOKS.charging, BUS_LOOKS.low] : []),
      ...(duties.some(({ type }) => type.isFuel) ? [BUS_LOOKS.fuel] : []),
      { label: 'Voltage near its limit', colour: DANGER_COLOUR, shape: 'ring' },
    ],
    table: () => ({
      header: ['Stop', 'Name', 'Latitude', 'Longitude', 'Site', 'Node'],
      rows: busCase.stops.map(({ id, name, lat = NaN, lon = NaN }) => {
        const site = busCase.sites.findIndex(({ stop }) => stop === id);
        return [id, name, lat, lon, site < 0 ? '' : siteLetter(site), busCase.sites[site]?.node ?? ''];
      }),
    }),
    draw: ({ width }) => drawWhole(town, day, width),
    town,
    day,
  };
}
