import { energyTotals, type EnergyTotals } from '../../analysis/energy';
import { total } from '../../analysis/series';
import { formatKwh, formatList } from '../format';
import { COLOURS } from '../kit/colours';
import type { Figure, Scene, Viewport } from '../kit/figure';
import { label, path, px, rectangle, type Mark } from '../kit/marks';
import { widestText } from '../kit/text';
import { scenarioNote, sentences } from '../names';
import { TRACE_KWH, type EnergyScope } from './power';

const PLACES = {
  Grid: COLOURS.gridPower,
  PV: COLOURS.pv,
  Storage: COLOURS.storage,
  Buses: COLOURS.charging,
  Losses: COLOURS.deadhead,
  Exported: COLOURS.export,
  Curtailed: COLOURS.otherDemand,
};
type Place = keyof typeof PLACES;

/** From the top down, in the order in which the ribbons leave and arrive. */
const WAYS: [keyof EnergyTotals, Place, Place][] = [
  ['gridToBuses', 'Grid', 'Buses'],
  ['pvToBuses', 'PV', 'Buses'],
  ['gridToStorage', 'Grid', 'Storage'],
  ['pvToStorage', 'PV', 'Storage'],
  ['storageToBuses', 'Storage', 'Buses'],
  ['storageLoss', 'Storage', 'Losses'],
  ['storageToExport', 'Storage', 'Exported'],
  ['pvToExport', 'PV', 'Exported'],
  ['pvCurtailed', 'PV', 'Curtailed'],
];

interface Link {
  from: Place;
  to: Place;
  kwh: number;
}

const HEIGHT = 290;
const BAR_WIDTH = 10;
/** Leaves room for two lines of text beside the thinnest bar. */
const GAP = 32;
const MARGIN = 16;

function drawFlows(links: Link[], { width, height: room = 0 }: Viewport): Scene {
  const fullHeight = Math.max(HEIGHT, room);
  const kwhAt = (place: Place) =>
    Math.max(...(['from', 'to'] as const).map((end) => total(links, (link) => (link[end] === place ? link.kwh : 0))));
  const present = (places: Place[]) => places.filter((place) => kwhAt(place) > 0);
  const [sources, sinks] = [present(['Grid', 'PV']), present(['Buses', 'Losses', 'Exported', 'Curtailed'])];
  const gaps = Math.max(kwhAt('Storage') ? 2 : 0, sources.length - 1, sinks.length - 1);
  const pxPerKwh = (fullHeight - 2 * MARGIN - gaps * GAP) / (total(sources, kwhAt) || 1);
  const textRoom = (places: Place[]) => widestText(places.flatMap((place) => [place, formatKwh(kwhAt(place))])) + 8;
  const [left, right] = [textRoom(sources), width - textRoom(sinks) - BAR_WIDTH];
  const middle = (left + right) / 2;

  // The middle column holds storage, and a lane for each ribbon that passes it.
  const isDirect = ({ from, to }: Link) => from !== 'Storage' && to !== 'Storage';
  const lanes = [...new Set(links.map((link) => (isDirect(link) ? link : ('Storage' as const))))];
  const tops = new Map<Place | Link, number>();
  // Every column is spread over the whole height, so that the outer ribbons run level.
  function stack(items: (Place | Link)[], gapWeight: (index: number) => number) {
    const heights = items.map((item) => (typeof item === 'string' ? kwhAt(item) : item.kwh) * pxPerKwh);
    const weights = items.map((_, index) => (index ? gapWeight(index) : 0));
    const spare = fullHeight - 2 * MARGIN - total(heights, Number);
    let y = MARGIN;
    items.forEach((item, index) => {
      y += (spare * weights[index]) / (total(weights, Number) || 1);
      tops.set(item, y);
      y += heights[index];
    });
  }
  stack(sources, () => 1);
  stack(sinks, () => 1);
  stack(lanes, (index) => (lanes[index] === 'Storage' ? 12 : lanes[index - 1] === 'Storage' ? 4 : 1));

  const xOf = (place: Place) => (sources.includes(place) ? left : place === 'Storage' ? middle : right);
  const [leaving, arriving] = [new Map(tops), new Map(tops)];
  const ribbons = links.map((link) => {
    const thickness = link.kwh * pxPerKwh;
    const take = (ends: typeof tops, place: Place) =>
      ends.set(place, (ends.get(place) ?? 0) + thickness).get(place)! - thickness;
    const stops = [
      { x: xOf(link.from) + BAR_WIDTH, y: take(leaving, link.from) },
      ...(isDirect(link) && lanes.includes('Storage') ? [{ x: middle + BAR_WIDTH / 2, y: tops.get(link) ?? 0 }] : []),
      { x: xOf(link.to), y: take(arriving, link.to) },
    ];
    const edge = (points: typeof stops, drop: number) =>
      points.map(({ x, y }, index) => {
        const before = points[index - 1];
        const bend = before && px((before.x + x) / 2);
        return `${before ? `C${bend} ${px(before.y + drop)} ${bend} ${px(y + drop)} ` : ''}${px(x)} ${px(y + drop)}`;
      });
    const outline = `M${edge(stops, 0).join('')}L${edge(stops.toReversed(), Math.max(1, thickness)).join('')}Z`;
    const centreAt = (x: number) => {
      const next = Math.max(
        1,
        stops.findIndex((stop) => stop.x >= x),
      );
      const [a, b] = [stops[next - 1], stops[next]];
      const share = (x - a.x) / (b.x - a.x);
      return a.y + (b.y - a.y) * share * share * (3 - 2 * share) + thickness / 2;
    };
    return { link, outline, thickness, centreAt, from: stops[0].x, to: stops[stops.length - 1].x };
  });

  const bars = [...sources, ...present(['Storage']), ...sinks].flatMap((place): Mark[] => {
    const [x, top, height] = [xOf(place), tops.get(place) ?? 0, Math.max(2, kwhAt(place) * pxPerKwh)];
    const side = x === left ? { x: x - 6, anchor: 'end' as const } : { x: x + BAR_WIDTH + 6, anchor: 'start' as const };
    const { x: textX, anchor } = place === 'Storage' ? { x: x + BAR_WIDTH / 2, anchor: 'middle' as const } : side;
    const isLabelAbove = place === 'Storage' && top > MARGIN;
    const textY = isLabelAbove ? top - 18 : top + height / 2;
    return [
      rectangle({ left: x, right: x + BAR_WIDTH, top, bottom: top + height }, { fill: PLACES[place] }, 2),
      label({ x: textX, y: textY - 7.5 }, place, { anchor, bold: true, colour: COLOURS.ink }),
      label({ x: textX, y: textY + 7.5 }, formatKwh(kwhAt(place)), { anchor, halo: place === 'Storage' }),
    ];
  });

  return {
    width,
    height: fullHeight,
    grownBy: fullHeight - HEIGHT,
    marks: [...ribbons.map(({ link, outline }) => path(outline, { fill: PLACES[link.from], opacity: 0.35 })), ...bars],
    targets: ribbons.map(({ from, to, centreAt }) => ({
      x: from + (to - from) * 0.1,
      y: centreAt(from + (to - from) * 0.1),
    })),
    read({ x, y }) {
      const miss = (ribbon: (typeof ribbons)[number]) => Math.abs(ribbon.centreAt(x) - y) / (ribbon.thickness / 2 + 4);
      const [hit] = ribbons
        .filter((ribbon) => x >= ribbon.from && x <= ribbon.to && miss(ribbon) <= 1)
        .sort((a, b) => miss(a) - miss(b));
      if (!hit) return undefined;
      const { from, to, kwh } = hit.link;
      const marks = [path(hit.outline, { fill: PLACES[from], opacity: 0.35 })];
      return { heading: `${from} → ${to}`, rows: [{ label: 'Over the day', value: formatKwh(kwh) }], marks };
    },
  };
}

/** The day's energy from its sources to its uses. */
export function flowDiagram({ busCase, scenario, sites, where }: EnergyScope): Figure {
  const totals = energyTotals(busCase, sites);
  const links = WAYS.map(([key, from, to]) => ({ from, to, kwh: totals[key] })).filter(({ kwh }) => kwh > TRACE_KWH);
  const toBuses = links.filter((link) => link.to === 'Buses');
  const busKwh = total(toBuses, (link) => link.kwh);
  const lostKwh = busKwh * (1 - (busCase.chargingEfficiency ?? 1));
  const source = ({ from }: Link) => (from === 'Grid' ? 'the grid' : from === 'PV' ? from : 'storage');
  const [most, ...others] = toBuses
    .map((link) => ({ link, percent: Math.round((100 * link.kwh) / busKwh) }))
    .sort((a, b) => b.link.kwh - a.link.kwh);
  // The largest share takes up the rounding, so that they add up to 100.
  const shares = [{ ...most, percent: 100 - total(others, ({ percent }) => percent) }, ...others]
    .filter(({ link, percent }) => link && percent)
    .map(
      ({ link, percent }) =>
        `${percent < 100 ? `${percent}%` : others.length ? 'nearly all' : 'all'} from ${source(link)}`,
    );
  return {
    name: 'energy-flow',
    title: busKwh ? `The buses${where} take ${formatKwh(busKwh)}: ${formatList(shares)}` : `No bus charges${where}`,
    note: sentences(
      'A ribbon is as wide as the energy that takes that way in a day.',
      lostKwh > TRACE_KWH && `Of what the buses take, ${formatKwh(lostKwh)} is lost in charging.`,
    ),
    context: scenarioNote(busCase, scenario),
    legend: [],
    table: () => ({ header: ['From', 'To', 'Energy (kWh)'], rows: links.map(({ from, to, kwh }) => [from, to, kwh]) }),
    draw: (viewport) => (links.length ? drawFlows(links, viewport) : { width: viewport.width, height: 8, marks: [] }),
  };
}
