import { stopNamer } from '../../analysis/investments';
import { highest, lowest } from '../../analysis/series';
import { COLOURS } from '../kit/colours';
import type { Figure, LegendItem } from '../kit/figure';
import { xyFigure } from '../kit/xy-figure';
import type { Case } from '../../model/case';
import { placeInYear } from '../../model/days';
import { DAY_MINUTES } from '../../model/time';
import type { Worth, WorthReason } from '../../insight/worth';
import { clockTime, formatChange, formatMoney, formatNumber } from '../format';
import { unitText } from '../units';
import { drawCells } from '../kit/cell-grid';
import { dayNote, feederNote, sentences } from '../names';

const REASONS: Record<WorthReason, { label: string; colour: string; because: string }> = {
  price: { label: 'Market price', colour: COLOURS.otherDemand, because: 'it is simply bought' },
  sun: { label: 'Own PV', colour: COLOURS.pv, because: "the site's own PV supplies it" },
  storage: { label: 'Own storage', colour: COLOURS.storage, because: 'it comes out of storage' },
  'new-supply': { label: 'New PV or storage', colour: COLOURS.export, because: 'PV or storage would be built for it' },
  'low-voltage': {
    label: 'Lower voltage limit (!)',
    colour: COLOURS.violation,
    because: 'the voltage is at its lower limit',
  },
  'high-voltage': {
    label: 'Upper voltage limit (!)',
    colour: COLOURS.gridPower,
    because: 'more load holds the voltage down',
  },
  connection: { label: "Site's connection (!)", colour: COLOURS.charging, because: "the site's connection is full" },
  line: { label: "A line's rating (!)", colour: COLOURS.deadhead, because: 'a line that feeds it is at its rating' },
  peak: { label: 'Peak charge', colour: COLOURS.peak, because: "it would raise the site's peak" },
  'larger-connection': {
    label: 'Size of the connection',
    colour: COLOURS.drivers,
    because: 'it changes how large a connection the site buys',
  },
};
const OPACITY = 0.4;
/** In money a kWh. */
const LEAST_SHOWN = 1e-3;

const isLimit = ({ reason }: Worth) => reason.endsWith('voltage') || reason === 'connection' || reason === 'line';
const shown = (worth: Worth) => (worth.isBlocked ? NaN : worth.perKwh);
const because = ({ reason, node }: Worth) =>
  REASONS[reason].because + (node && reason.endsWith('voltage') ? ` at node ${node}` : '');
const timeOf = (period: number, day: Worth[]) => clockTime((period * DAY_MINUTES) / day.length);
const moneyOf =
  ({ currency }: Case) =>
  (sum: number) =>
    formatMoney(sum, currency, 3);

/** The site whose worth strays furthest from the market price. A peak charge adds most where nothing goes on. */
export function mostTellingSite(worth: Worth[][]): number {
  const stray = (one: Worth) => Math.abs(shown(one) - one.pricePerKwh - one.peakPerKwh) * (isLimit(one) ? 10 : 1) || 0;
  return highest(worth.map((day) => day.reduce((sum, one) => sum + stray(one), 0))).index;
}

function finding(busCase: Case, worth: Worth[][], names: string[]): string {
  const all = worth.flat();
  const money = moneyOf(busCase);
  const limited = highest(all.map((one) => (isLimit(one) ? Math.abs(shown(one) - one.pricePerKwh) : NaN)));
  if (limited.value >= LEAST_SHOWN) {
    const [site, period] = [Math.floor(limited.index / worth[0].length), limited.index % worth[0].length];
    const one = all[limited.index];
    return `At ${names[site]} at ${timeOf(period, worth[0])} a kWh is worth ${money(one.perKwh)}, not the market's ${money(one.pricePerKwh)}: ${because(one)}`;
  }
  if (all.every(({ isBlocked }) => isBlocked)) return 'No site can take more power';
  const [low, high] = [lowest, highest].map((end) => money(end(all.map(shown)).value));
  const span = low === high ? low : `from ${low} to ${high}`;
  return `A kWh is worth ${all.every(({ reason }) => reason === 'price') ? 'its market price everywhere, ' : ''}${span}`;
}

export function worthMap(busCase: Case, worth: Worth[][], chosenSite: number): Figure {
  const names = busCase.sites.map(({ stop }) => stopNamer(busCase)(stop));
  const money = moneyOf(busCase);
  const peakLabel = busCase.gridConnection ? 'Peak charge and size of the connection' : 'Peak charge';
  const reasons = new Set(worth.flat().map(({ reason }) => reason));
  const cells = worth.map((day) =>
    day.map((one) => {
      const mark = isLimit(one) ? '!' : '';
      const digits = Math.abs(one.perKwh) < 10 ? 2 : 0;
      const text = one.isBlocked ? 'full' : formatNumber(one.perKwh, digits) + mark;
      return { colour: REASONS[one.reason].colour, texts: [text, mark] };
    }),
  );
  function read(site: number, period: number) {
    const one = worth[site][period];
    const parts: [string, number][] = [
      [`Voltage limit${one.node ? ` at node ${one.node}` : ''}`, one.voltagePerKwh],
      ["Site's connection and lines", one.connectionPerKwh],
      [peakLabel, one.peakPerKwh],
      ['PV and storage', one.ownSupplyPerKwh],
    ];
    const changes = parts.filter(([, value]) => Math.abs(value) >= LEAST_SHOWN / 2 && !one.isBlocked);
    return {
      heading: `${names[site]} from ${timeOf(period, worth[site])}: ${because(one)}`,
      rows: [
        { label: 'Market price', value: money(one.pricePerKwh) },
        ...changes.map(([label, value]) => ({ label, value: formatChange(value, money) })),
        {
          label: 'One kWh more',
          value: one.isBlocked ? 'cannot be had' : money(one.perKwh),
          colour: REASONS[one.reason].colour,
        },
      ],
      selection: { kind: 'site' as const, id: busCase.sites[site].stop },
    };
  }
  return {
    name: 'worth-of-power',
    title: finding(busCase, worth, names),
    note: sentences(
      feederNote(busCase),
      `What one more kWh, drawn evenly through that time, would add to the expected ${placeInYear(busCase) ? 'cost' : 'daily cost'}, in ${unitText('money', busCase.currency)}. The colour says what sets it. These are duals, with duties and chargers held while charging, PV and storage adapt.`,
      placeInYear(busCase) &&
        'It is drawn on each day of this type, so those days alone pay for a higher peak or a larger size.',
    ),
    context: dayNote(busCase),
    legend: Object.entries(REASONS)
      .filter(([reason]) => reasons.has(reason as WorthReason))
      .map(([, { label, colour }]): LegendItem => ({ label, colour, shape: 'box', opacity: OPACITY })),
    table: () => ({
      header: [
        'Site',
        'Time',
        'Worth (per kWh)',
        'Market price',
        'Voltage',
        'Connection',
        'Own supply',
        'Set by',
        'Node',
        peakLabel,
      ],
      rows: worth.flatMap((day, site) =>
        day.map((one, period) => [
          names[site],
          timeOf(period, day),
          ...[shown(one), one.pricePerKwh, one.voltagePerKwh, one.connectionPerKwh, one.ownSupplyPerKwh],
          one.reason,
          one.node ?? '',
          one.peakPerKwh,
        ]),
      ),
    }),
    draw: ({ width }) =>
      drawCells(
        {
          rowNames: names,
          columnNames: worth[0].map((_, period) => timeOf(period, worth[0])),
          namesEdges: true,
          rowHeight: names.length > 12 ? 18 : 28,
          cells,
          opacity: OPACITY,
          marked: { row: chosenSite },
          read,
        },
        width,
      ),
  };
}

export function siteWorthFigure(busCase: Case, worth: Worth[][], site: number): Figure {
  const day = worth[site];
  const money = moneyOf(busCase);
  const name = stopNamer(busCase)(busCase.sites[site].stop);
  const cheapest = lowest(day.map(shown), 1e-6);
  const isFlat = day.every((one) => money(shown(one)) === money(cheapest.value));
  return xyFigure({
    name: 'worth-at-site',
    title: Number.isNaN(cheapest.value)
      ? `${name} can take no more power`
      : isFlat
        ? `At ${name} a kWh is worth ${money(cheapest.value)} all day`
        : `At ${name} a kWh is cheapest from ${timeOf(cheapest.index, day)}, at ${money(cheapest.value)}`,
    note: 'Choose another site in the chart above.',
    context: dayNote(busCase),
    x: { kind: 'clock' },
    panels: [
      {
        unit: unitText('money/kWh', busCase.currency),
        format: money,
        layers: [
          {
            kind: 'area',
            label: 'Market price',
            colour: COLOURS.otherDemand,
            opacity: OPACITY,
            y: day.map((one) => one.pricePerKwh),
          },
          { kind: 'line', label: 'Worth', colour: COLOURS.ink, width: 2, y: day.map(shown) },
        ],
      },
    ],
  });
}
