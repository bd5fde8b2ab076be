import { weakestNode, type Hosted, type Hosting, type Way } from '../../analysis/hosting';
import { buildFeeder, type Feeder } from '../../grid/feeder';
import type { Case } from '../../model/case';
import { clockTime, formatKw, formatNumber } from '../format';
import { COLOURS } from '../kit/colours';
import type { Figure, Scene } from '../kit/figure';
import { dotOutline, label, path, rectangle } from '../kit/marks';
import { feederNote, scenarioNote, selectedNode, sentences, type Selected } from '../names';
import { nodesByTime } from './heatmap';
import { SHADES } from './voltage-scale';

export const WAYS = { draw: { label: 'draw' }, feed: { label: 'feed in' } };

/** Where each shade but the first begins. They are fixed, so that a cure shows as a change of colour. */
const EDGES_KW = [10, 50, 100, 200, 500, 1000, 2000, 5000];
const KEY_GAP = 8;
const FILLS = SHADES.toReversed();

const amountText = (kw: number) => (kw === Infinity ? 'any amount' : kw < 0.5 ? 'nothing' : formatKw(Math.round(kw)));

function limitText({ grid: { nodes }, parent }: Feeder, { limit, node }: Hosted): string {
  if (limit === 'voltage') return `the voltage at node ${nodes[node].id}`;
  if (limit === 'line') return `the rating of line ${nodes[parent[node]].id}–${nodes[node].id}`;
  return limit === 'collapse' ? 'voltage collapse' : 'nothing';
}

function drawHosting(feeder: Feeder, hosting: Hosting, way: Way, width: number, chosen?: string): Scene {
  const byPeriod = hosting[way];
  const {
    scene,
    plot,
    toX,
    toY,
    keyTop: axisEnd,
  } = nodesByTime(feeder.grid, width, chosen, (node, minute) => {
    const hosted = byPeriod[Math.floor(minute / hosting.periodMinutes)][node];
    return [
      { label: `Can still ${WAYS[way].label}, at ${clockTime(hosted.minute)}`, value: amountText(hosted.kw) },
      { label: 'Limited by', value: limitText(feeder, hosted) },
    ];
  });
  const [columns, nodes] = [byPeriod.length, feeder.order.length];
  const rows = Math.min(nodes, Math.floor(plot.bottom - plot.top));
  const cells = new Uint8Array(columns * rows).fill(EDGES_KW.length);
  const radius = Math.min(2, (plot.bottom - plot.top) / nodes / 3);
  let rated = '';
  byPeriod.forEach((byNode, column) =>
    byNode.forEach(({ kw, limit }, node) => {
      const cell = Math.floor((node * rows) / nodes) * columns + column;
      cells[cell] = Math.min(cells[cell], EDGES_KW.filter((edge) => kw >= edge).length);
      if (limit === 'line')
        rated += dotOutline({ x: toX((column + 0.5) * hosting.periodMinutes), y: toY(node) }, radius);
    }),
  );
  const keyTop = axisEnd + KEY_GAP;
  const each = Math.min(40, (width - 24) / FILLS.length);
  const left = (width - 24 - each * FILLS.length) / 2;
  const key = FILLS.flatMap((fill, at) => [
    rectangle({ left: left + at * each, right: left + (at + 1) * each - 1, top: keyTop, bottom: keyTop + 8 }, { fill }),
    ...(at
      ? [label({ x: left + at * each, y: keyTop + 17 }, formatNumber(EDGES_KW[at - 1]), { anchor: 'middle', size: 10 })]
      : []),
  ]);
  const unit = label({ x: left + each * FILLS.length + 4, y: keyTop + 5 }, 'kW');
  return {
    ...scene,
    height: scene.height + KEY_GAP,
    marks: [path(rated, { fill: COLOURS.ink }), ...scene.marks, ...key, unit],
    raster: { box: plot, columns, rows, cells, colours: FILLS },
  };
}

/** What each node could still draw or feed in. The title is of the selected node, or else the weakest. */
export function hostingMap(busCase: Case, scenario: number, hosting: Hosting, way: Way, selected?: Selected): Figure {
  const { grid } = busCase;
  const feeder = buildFeeder(grid);
  const byPeriod = hosting[way];
  const chosen = selectedNode(busCase, selected);
  const node = feeder.nodeIndex.get(chosen ?? '') ?? weakestNode(byPeriod);
  const own = byPeriod.map((byNode) => byNode[node]).sort((a, b) => a.kw - b.kw || 0);
  const [tightest, roomiest] = [own[0], own[own.length - 1]];
  const subject = `Node ${grid.nodes[node].id}${grid.nodes[node].id === chosen ? '' : ' is weakest: it'}`;
  const [least, most] = [amountText(tightest.kw), amountText(roomiest.kw)];
  const range =
    least === most ? `${least} more all day` : `${least} more at ${clockTime(tightest.minute)}, and ${most} at best`;
  const isRated = byPeriod.some((byNode) => byNode.some(({ limit }) => limit === 'line'));
  return {
    name: 'hosting-capacity',
    title: `${subject} can ${WAYS[way].label} ${range}`,
    note: sentences(
      feederNote(busCase),
      'Hosting capacity by AC power flow, for one node at a time, at each hour’s tightest moment.',
      tightest.limit !== 'none' && `At its tightest, this node is limited by ${limitText(feeder, tightest)}.`,
      byPeriod.some((byNode) => byNode.every(({ kw, limit }) => !kw || limit === 'none')) &&
        'While a limit is broken by AC power flow, no node has any.',
    ),
    context: scenarioNote(busCase, scenario),
    legend: isRated ? [{ label: 'Limited by a line’s rating', colour: COLOURS.ink, shape: 'dot' }] : [],
    table: () => ({
      header: ['Node', 'Tightest at', `Can ${WAYS[way].label} (kW)`, 'Limited by'],
      rows: grid.nodes.flatMap(({ id }, at) =>
        byPeriod
          .map((byNode) => byNode[at])
          .filter(({ limit }) => limit !== 'none')
          .map((hosted) => [id, clockTime(hosted.minute), hosted.kw, limitText(feeder, hosted)]),
      ),
    }),
    draw: ({ width }) => drawHosting(feeder, hosting, way, width, chosen),
  };
}
