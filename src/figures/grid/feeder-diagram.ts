import type { PlanVoltages } from '../../analysis/grid-study';
import { builtSites, isBuilt } from '../../analysis/investments';
import { groupBy } from '../../model/group-by';
import { highest, lowest } from '../../analysis/series';
import type { VoltageDay } from '../../analysis/voltages';
import { buildFeeder } from '../../grid/feeder';
import { minuteOfDay } from '../../model/time';
import { clockTime, formatCount, formatKw } from '../format';
import { COLOURS } from '../kit/colours';
import type { Box, Figure, Point, Reading, Scene, Viewport } from '../kit/figure';
import { byColour, circle, crossOutline, dotOutline, label, path, px, rectangle, type Mark } from '../kit/marks';
import { textWidth } from '../kit/text';
import { feederNote, isSiteSelected, scenarioNote, selectedNode, sentences, siteLetter, type Selected } from '../names';
import { around, distance, overlaps, siteBadge } from '../site-marks';
import { feederLayout } from './feeder-layout';
import * as shades from './voltage-scale';

const ID_PX = 10;
const MOST_HEIGHT = 480;
/** On a larger feeder only the nodes of sites are numbered. */
const MOST_NUMBERED = 150;

/** What a figure adds to the diagram. Nodes are indices, and `wires` holds the outline of the line that feeds each. */
export interface Overlay {
  marks(wires: Map<number, string>, step: number, radius: number): Mark[];
  rows(node: number, step: number): Reading['rows'];
}

export function drawFeeder(
  voltages: PlanVoltages,
  day: VoltageDay,
  { width, height: room = 0 }: Viewport,
  selected: Selected,
  overlay?: Overlay,
): Scene {
  const { busCase, plan } = voltages;
  const { grid, stepMinutes } = busCase;
  const feeder = buildFeeder(grid);
  const places = feederLayout(feeder);
  const lanes = places.map((place) => place.lane);
  const [firstLane, lastLane] = [lowest(lanes).value, highest(lanes).value];
  const laneHeight = Math.min(55, MOST_HEIGHT / (lastLane - firstLane || 1));
  const depths = highest(places.map((place) => place.depth)).value;
  const spacing = Math.min(110, (width - 28) / (depths || 1));
  const left = (width - spacing * depths) / 2;
  const ownHeight = 32 + (lastLane - firstLane) * laneHeight + 22 + shades.COLOUR_BAR_HEIGHT;
  const grownBy = Math.max(0, room - ownHeight);
  const points = places.map(({ depth, lane }) => ({
    x: left + depth * spacing,
    y: 32 + grownBy / 2 + (lane - firstLane) * laneHeight,
  }));
  const bottom = ownHeight + grownBy - shades.COLOUR_BAR_HEIGHT;
  const radius = px(Math.max(1.2, Math.min(6.5, spacing * 0.36, laneHeight * 0.22)));

  const wireTo = (node: number) => {
    const [from, to] = [points[feeder.parent[node]], points[node]];
    // A branch leaves its node at a slant, which shows whose it is and passes the node's number.
    const slant = Math.sign(to.y - from.y) * Math.min(spacing * 0.45, Math.abs(to.y - from.y), 10);
    return `M${px(from.x)} ${px(from.y)}l${px(Math.min(spacing * 0.55, 18))} ${px(slant)}V${px(to.y)}H${px(to.x)}`;
  };
  const wires = new Map(feeder.order.slice(1).map((node) => [node, wireTo(node)]));
  const marks = [
    path([...wires.values()].join(''), { stroke: COLOURS.axis, width: Math.min(1.75, radius / 2) }),
    rectangle(around(points[feeder.order[0]], radius + 3.5), { fill: COLOURS.gridPower }, 2.5),
  ];

  const front: Mark[] = [];
  const taken: Box[] = [];
  const dots = points.length > MOST_NUMBERED ? [] : points.map((point) => around(point, radius));
  const claim = (box: Box, alsoAvoid = dots) =>
    box.left >= 0 &&
    box.right <= width &&
    ![...taken, ...alsoAvoid].some((other) => overlaps(box, other)) &&
    taken.push(box) > 0;
  const sites = builtSites(busCase, plan).map((built, index) => ({ built, index, letter: siteLetter(index) }));
  const sitesAt = groupBy(sites, ({ built }) => feeder.nodeIndex.get(built.site.node) ?? 0);
  const badgeRadius = Math.max(7, Math.min(9.5, spacing / 2 - 0.5));
  for (const [node, here] of sitesAt) {
    const { x, y } = points[node];
    const [above, below] = [-1, 1].map((side) => ({ x, y: y + side * (radius + badgeRadius + 4) }));
    // A site's letter matters more than a node that it would cover.
    const at =
      [above, below].find((point) => claim(around(point, badgeRadius))) ??
      (claim(around(above, badgeRadius), []) && above);
    if (!at) continue;
    const { built, letter } = here.find((site) => isBuilt(site.built)) ?? here[0];
    const isSelected = here.some((site) => isSiteSelected(site.built.site, selected));
    const style = { radius: badgeRadius, isDepot: built.isDepot, isBuilt: isBuilt(built), isSelected };
    marks.push(path(`M${px(x)} ${px(y)}V${px(at.y)}`, { stroke: COLOURS.ink }));
    front.push(...siteBadge(at, here.length > 1 ? `${letter}+` : letter, style));
  }
  for (const node of new Set([
    day.lowest.node,
    ...sitesAt.keys(),
    ...(points.length > MOST_NUMBERED ? [] : feeder.order),
  ])) {
    const { id } = grid.nodes[node];
    const { x, y } = points[node];
    const [halfWidth, reach] = [textWidth(id, ID_PX) / 2 + 1.5, radius + (node === feeder.order[0] ? 11 : 7)];
    const at = [y + reach, y - reach]
      .map((level) => ({ x, y: level }))
      .find((point) => claim(around(point, halfWidth, 6)));
    if (at) front.push(label(at, id, { anchor: 'middle', size: ID_PX, halo: true }));
  }
  const ring = (point: Point, stroke: string) => circle(point, radius + 3, { stroke, width: 2 });
  const chosen = points[feeder.nodeIndex.get(selectedNode(busCase, selected) ?? '') ?? -1];
  if (chosen) marks.push(ring(chosen, COLOURS.accent));
  marks.push(...shades.colourBar(grid, day, { left: 0, right: Math.min(280, width - 50), top: bottom }));
  const stepAt = (minute: number) => Math.floor(minuteOfDay(minute) / stepMinutes);

  return {
    width,
    height: ownHeight + grownBy,
    grownBy,
    marks,
    front,
    targets: points,
    live(minute): Mark[] {
      const nodes = points.map((point, node) => ({
        point,
        shade: shades.voltageShade(day.byStep[stepAt(minute)][node], grid),
      }));
      const dots = nodes.map(({ point, shade }) => ({
        colour: shades.VOLTAGE_COLOURS[shade],
        outline: dotOutline(point, radius),
      }));
      const crosses = nodes
        .filter(({ shade }) => shade === shades.OUTSIDE)
        .map(({ point }) => crossOutline(point, radius * 0.45));
      return [
        ...(overlay?.marks(wires, stepAt(minute), radius) ?? []),
        ...byColour(dots, (fill) => ({ fill, stroke: COLOURS.axis, width: radius > 3 ? 1 : 0.25 })),
        label({ x: width, y: bottom + 14 }, clockTime(minute), {
          anchor: 'end',
          size: 14,
          bold: true,
          colour: COLOURS.ink,
        }),
        path(crosses.join(''), { stroke: COLOURS.surface, width: radius * 0.3 }),
      ];
    },
    read(point, minute) {
      const { index: node, value: away } = lowest(points.map((other) => distance(point, other)));
      if (away > 30) return undefined;
      const { id } = grid.nodes[node];
      const step = stepAt(minute);
      const here = sitesAt.get(node) ?? [];
      const flows = here.map(({ built, index, letter }) => {
        const kw = voltages.sites[index].importKw[step] - voltages.sites[index].exportKw[step];
        return { label: `${letter} ${built.name}`, value: `${kw < 0 ? 'gives' : 'draws'} ${formatKw(Math.abs(kw))}` };
      });
      return {
        heading: `Node ${id}${id === grid.root ? ', the substation,' : ''} at ${clockTime(minute)}`,
        rows: [
          shades.voltageRow('Voltage', day.byStep[step][node], grid),
          ...flows,
          ...(overlay?.rows(node, step) ?? []),
        ],
        marks: [ring(points[node], COLOURS.ink)],
        selection: here.length === 1 ? { kind: 'site', id: here[0].built.site.stop } : { kind: 'node', id },
      };
    },
  };
}

/** The paper's Fig. 4, with the sites on their nodes and each node's voltage at the time cursor. */
export function feederDiagram(voltages: PlanVoltages, day: VoltageDay, selected?: Selected): Figure {
  const { busCase, scenario } = voltages;
  const { grid } = busCase;
  const feeder = buildFeeder(grid);
  const { depth } = feederLayout(feeder)[day.lowest.node];
  const weakest = `Node ${grid.nodes[day.lowest.node].id}`;
  return {
    name: 'feeder',
    title: Number.isNaN(day.lowest.pu)
      ? 'The feeder cannot carry its load at any time of day'
      : depth
        ? `${weakest} sags most, ${formatCount(depth, 'line')} from the substation`
        : 'No node sags below the substation’s voltage',
    note: sentences(
      feederNote(busCase),
      'Each site’s letter stands on its node. Shades are voltages in pu at the time shown.',
    ),
    context: scenarioNote(busCase, scenario),
    legend: [
      { label: 'Substation', colour: COLOURS.gridPower, shape: 'square' },
      ...shades.outsideLegend(grid, day, 'cross'),
    ],
    table: () => ({
      header: ['Node', 'Fed from', 'Other demand (kW)', 'Lowest voltage (pu)', 'Highest voltage (pu)'],
      rows: grid.nodes.map(({ id, kw }, node) => [
        id,
        grid.nodes[feeder.parent[node]]?.id ?? '',
        kw,
        day.lowestByNode[node],
        day.highestByNode[node],
      ]),
    }),
    draw: (viewport) => drawFeeder(voltages, day, viewport, selected),
  };
}
