import type { Duty } from '../../analysis/duties';
import { builtSites, isBuilt, stopNamer, type BuiltSite } from '../../analysis/investments';
import { lowest } from '../../analysis/series';
import type { Case } from '../../model/case';
import type { Plan } from '../../model/plan';
import { busReading } from '../buses/duty-gantt';
import { clockTime, formatCount, formatList } from '../format';
import { COLOURS, routeColour } from '../kit/colours';
import type { Figure, Point, Reading, Scene, Viewport } from '../kit/figure';
import { byColour, circle, clipped, dotOutline, label, path, rectangle } from '../kit/marks';
import { isSiteSelected, routeIndices, routeLegend, selectedId, sentences, siteLetter, type Selected } from '../names';
import { around, builtRows, contains, distance, siteBadge } from '../site-marks';
import { busesAt, RING } from './map-buses';
import { BUILT_THINGS, placeNames, scaleBar } from './map-labels';
import { curveOutline, hasCoordinates, isCrowded, mapLayout, pointOn } from './map-layout';

const BADGE_RADIUS = 10;
/** Above these counts, lines and buses are drawn finer. */
const FEW_LINKS = 24;
const FEW_BUSES = 40;

interface MapData {
  busCase: Case;
  duties: readonly Duty[];
  sites: BuiltSite[];
  routes: Map<string, number>;
  selected: Selected;
  zoom: number;
}

function drawMap(data: MapData, { width, height: room = 0 }: Viewport): Scene {
  const { busCase, duties, sites, routes, selected, zoom } = data;
  const nameOf = stopNamer(busCase);
  const ownHeight = Math.round(Math.max(300, Math.min(460, width * 0.66)));
  const height = Math.max(ownHeight, room);
  const frame = { left: 0, top: 0, right: width, bottom: height };
  const namesAll = !isCrowded(busCase);
  const side = namesAll ? Math.max(44, width * 0.14) : 24;
  const chosenSites = sites.filter((built) => isSiteSelected(built.site, selected));
  const focus = (chosenSites.length ? chosenSites : sites).map((built) => built.site.stop);
  const layout = mapLayout(busCase, { left: side, right: width - side, top: 40, bottom: height - 44 }, zoom, focus);
  const { points, links } = layout;
  const siteOf = new Map(sites.map((built, index) => [built.site.stop, { built, letter: siteLetter(index) }]));
  const stops = [...points]
    .map(([id, at]) => ({ id, at, ...siteOf.get(id) }))
    .filter(({ at }) => contains(frame, at, -BADGE_RADIUS));
  const plainStops = stops.filter((stop) => !stop.built);
  const isSparse = links.length <= FEW_LINKS;

  const ruler = layout.pxPerKm ? [scaleBar(layout.pxPerKm, frame)] : [];
  const named = stops
    .filter(({ built }) => built || namesAll)
    .map(({ id, at, built }) => ({
      at,
      built,
      name: nameOf(id),
      clearance: !built ? 9 : namesAll ? RING.radius + 6 : BADGE_RADIUS + 5,
    }));
  const rank = ({ built }: (typeof named)[number]) => (built ? Number(isBuilt(built)) : -1);
  named.sort((a, b) => rank(b) - rank(a));
  const clockAt = { x: width - 10, y: height - 16 };
  const taken = [
    around(clockAt, 48, 12),
    ...ruler.map(({ box }) => box),
    ...named.map(({ at, built }) => around(at, built ? BADGE_RADIUS + 3 : 5)),
  ];
  const routePoints = links
    .slice(0, 200)
    .flatMap(({ curve }) => Array.from({ length: 19 }, (_, index) => pointOn(curve, (index + 1) / 20)));
  const lines = links.map(({ route, curve }) => ({
    colour: routeColour(routes.get(route) ?? 0),
    outline: curveOutline(curve),
  }));

  const marks = [
    rectangle(frame, { fill: COLOURS.sunken, opacity: 0.45 }, 8),
    clipped(
      frame,
      byColour(lines, (stroke) => ({ stroke, width: isSparse ? 3.5 : 1.25, opacity: isSparse ? undefined : 0.55 })),
    ),
    path(plainStops.map(({ at }) => dotOutline(at, isSparse ? 4.5 : 2)).join(''), {
      fill: COLOURS.surface,
      stroke: COLOURS.ink,
      width: isSparse ? 1.75 : 0.75,
    }),
    ...ruler.flatMap((bar) => bar.marks),
  ];
  const front = [
    ...stops.flatMap(({ at, built, letter = '' }) => {
      if (!built) return [];
      const isSelected = isSiteSelected(built.site, selected);
      return siteBadge(at, letter, {
        radius: BADGE_RADIUS,
        isDepot: built.isDepot,
        isBuilt: isBuilt(built),
        isSelected,
      });
    }),
    ...placeNames(named, { left: 3, top: 3, right: width - 3, bottom: height - 3 }, taken, routePoints),
  ];
  const busRadius = duties.length <= FEW_BUSES ? 5.5 : 3;
  const ring = (at: Point, radius: number, stroke: string) => circle(at, radius + 3.5, { stroke, width: 2 });

  function stopReading({ id, at, built }: (typeof stops)[number], minute: number): Reading {
    const here = busesAt(duties, routes, layout, minute).filter((bus) => bus.isWaiting && bus.stop === id);
    const charging = here.filter((bus) => bus.isCharging).length;
    const buses = formatCount(here.length, 'bus', 'buses') + (charging ? `, ${charging} charging` : '');
    const facts = built ? [{ label: 'Fed by', value: `node ${built.site.node}` }, ...builtRows(built)] : [];
    return {
      heading: nameOf(id),
      rows: [...facts, { label: `At ${clockTime(minute)}`, value: buses }],
      marks: [ring(at, built ? BADGE_RADIUS : 4, COLOURS.ink)],
      selection: built && { kind: 'site', id },
    };
  }

  return {
    width,
    height,
    grownBy: height - ownHeight,
    marks,
    front,
    targets: named.map(({ at }) => at),
    live(minute) {
      const buses = busesAt(duties, routes, layout, minute);
      const dots = buses
        .filter((bus) => bus.isShown && contains(frame, bus.at, -busRadius))
        .map(({ at, colour, isWaiting }) => ({
          colour,
          outline: dotOutline(at, isWaiting ? Math.min(4, busRadius) : busRadius),
        }));
      const chosen = buses.filter((bus) => bus.duty.id === selectedId(selected, 'bus') && contains(frame, bus.at));
      return [
        ...byColour(dots, (fill) => ({ fill, stroke: COLOURS.ink, width: busRadius > 3 ? 1.25 : 0.5 })),
        label(clockAt, clockTime(minute), { anchor: 'end', size: 14, bold: true, halo: true, colour: COLOURS.ink }),
        ...chosen.map(({ at }) => ring(at, busRadius, COLOURS.accent)),
      ];
    },
    read(point, minute) {
      const buses = busesAt(duties, routes, layout, minute).filter((bus) => bus.isShown);
      const bus = lowest(buses.map(({ at }) => distance(at, point)));
      // A site's letter is as good as its centre, so that a bus under it does not take the click.
      const stop = lowest(stops.map(({ at, built }) => distance(at, point) - (built ? BADGE_RADIUS : 2)));
      if (!(bus.value < Math.min(stop.value, 14)))
        return stop.value < 14 ? stopReading(stops[stop.index], minute) : undefined;
      const { duty, at } = buses[bus.index];
      return { ...busReading(busCase, duty, minute), marks: [ring(at, busRadius, COLOURS.ink)] };
    },
  };
}

/** The paper's Fig. 3, with what is built and the buses at the time cursor. */
export function networkMap(busCase: Case, plan: Plan, duties: readonly Duty[], selected?: Selected, zoom = 1): Figure {
  const sites = builtSites(busCase, plan);
  const routes = routeIndices(busCase);
  const charging = sites.filter((built) => built.chargers.length).map((built) => built.name);
  const share = charging.length < sites.length ? `${charging.length} of the` : 'all';
  const where = charging.length > 3 ? `${share} ${sites.length} sites` : formatList(charging);
  const isMap = hasCoordinates(busCase);
  return {
    name: isMap ? 'map' : 'schematic',
    title: charging.length ? `The buses charge at ${where}` : 'The buses need no charging',
    note: sentences(
      isMap ? 'Lines join the ends of trips.' : 'A schematic, since some stops have no coordinates.',
      'Dots are buses.',
      zoom > 1 && 'Choose a site to centre on it.',
    ),
    legend: [
      ...routeLegend(routes, 'line'),
      { label: 'Depot', colour: COLOURS.ink, shape: 'square' },
      ...BUILT_THINGS.filter((thing) => sites.some(thing.isAt)),
    ],
    table: () => ({
      header: ['Stop', 'Name', 'Latitude', 'Longitude', 'Site', 'Node'],
      rows: busCase.stops.map(({ id, name, lat = NaN, lon = NaN }) => {
        const site = busCase.sites.findIndex(({ stop }) => stop === id);
        return [id, name, lat, lon, site < 0 ? '' : siteLetter(site), busCase.sites[site]?.node ?? ''];
      }),
    }),
    draw: (viewport) => drawMap({ busCase, duties, sites, routes, selected, zoom }, viewport),
  };
}
