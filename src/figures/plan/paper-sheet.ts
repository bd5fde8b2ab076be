import { chargedKwh } from '../../analysis/day-types';
import { combineFlows, planFlows } from '../../analysis/flows';
import { builtSites, costRows } from '../../analysis/investments';
import { expected, replayedBill, replayedVoltage } from '../../analysis/replayed';
import { energyKwh } from '../../analysis/series';
import { fleetSize } from '../../analysis/summary';
import { overYear } from '../../analysis/year';
import type { Grid } from '../../model/case';
import type { CostItem } from '../../model/cost-items';
import { pinAt, pinsSomething } from '../../model/pins';
import type { Solved } from '../../model/plan';
import { formatCount, formatKw, formatKwh, formatMoney, formatNumber, formatPercent, formatPu } from '../format';
import type { Sheet } from '../kit/sheet';
import { sentences } from '../names';

/** The examples that are the paper's own case, at its own prices. */
export const PAPER_EXAMPLES = ['skovde', 'skovde-paper-investments'];

type Built = [chargersKw: number[], pvKw: number, storageKwh: number];
type Line = [figure: string, why: string, paper: string, ours: string];

/** Tables 1 to 3 of Najafi et al. (2025). Sites are by the examples' stop ids. */
const PAPER = {
  sites: {
    depot: [[600], 699, 1292],
    myggdansvagen: [[], 0, 0],
    vilkmansgatan: [[], 0, 0],
    sjukhuset: [[600], 1000, 2217],
    lovkullevagen: [[150], 296, 1081],
    resecentrum: [[600, 300], 326, 998],
  } as Record<string, Built | undefined>,
  buses: 10,
  investments: { buses: 5_000_000, chargers: 509_000, pv: 2_901_460, storage: 1_257_327 },
  bill: 487,
  pvKw: 2321,
  storageKwh: 5588,
};

const euros = (sum: number) => formatMoney(sum, 'EUR');

function builtText([chargersKw, pvKw, storageKwh]: Built): string {
  const parts = [
    chargersKw.length > 0 && `${chargersKw.join(' + ')}\u00a0kW charging`,
    pvKw > 0 && `${formatKw(pvKw)} PV`,
    storageKwh > 0 && `${formatKwh(storageKwh)} storage`,
  ];
  return parts.filter(Boolean).join(', ') || 'nothing';
}

function siteLines({ busCase, plan }: Solved): Line[] {
  return builtSites(busCase, plan).map(({ site, name, chargers, pvKw, storageKwh }) => {
    const chargersKw = chargers.flatMap(({ type, count }) => Array<number>(count).fill(type.kw));
    const [paper, ours] = [PAPER.sites[site.stop] ?? [[], 0, 0], [chargersKw, pvKw, storageKwh] as Built].map(
      builtText,
    );
    const isPinned = pinsSomething(pinAt(busCase, site.stop));
    const why = isPinned ? 'Pinned here.' : paper === ours ? '' : 'Chosen by our planner, for our timetable.';
    return [`${name} (Tables 1, 2)`, why, paper, ours];
  });
}

function investmentLines({ busCase, plan }: Solved): Line[] {
  const ours = new Map(costRows(busCase, plan).map(({ item, investment }) => [item, investment ?? 0]));
  const line = (item: CostItem & keyof typeof PAPER.investments, label: string, why: string): Line => {
    const [paper, own] = [PAPER.investments[item], ours.get(item) ?? 0].map(euros);
    return [`${label} (Table 3)`, paper === own ? '' : why, paper, own];
  };
  function supply(item: 'pv' | 'storage', size: number, price: number, unit: string): string {
    const [own, paperPrice] = [ours.get(item) ?? 0, euros(PAPER.investments[item] / size)];
    if (!own) return 'Our plan keeps the limits of its case without any.';
    if (paperPrice !== euros(price))
      return `The paper’s total comes to ${paperPrice} a ${unit}, and this case’s price is ${euros(price)}.`;
    return Math.abs(own / price - size) < 1 ? 'The paper prints rounded sizes.' : 'Our sizes are others.';
  }
  const fleet = formatCount(fleetSize(busCase, plan), 'bus', 'buses');
  return [
    line('buses', 'Buses', `The paper has ${PAPER.buses} buses, and we have ${fleet} at this case’s price.`),
    line('chargers', 'Chargers', 'They are the chargers above, at this case’s prices.'),
    line('pv', 'PV', supply('pv', PAPER.pvKw, busCase.pv.pricePerKw, 'kW')),
    line('storage', 'Storage', supply('storage', PAPER.storageKwh, busCase.storage.pricePerKwh, 'kWh')),
  ];
}

function billLine(solved: Solved): Line {
  const boughtKwh = overYear(solved, ({ busCase, plan }) =>
    expected(busCase, (scenario) =>
      energyKwh(combineFlows(busCase, planFlows(busCase, plan, scenario)).importKw, busCase.stepMinutes),
    ),
  );
  const takenKwh = overYear(solved, ({ plan }) => chargedKwh(plan));
  const allBought = replayedBill(solved, 'without-pv-and-storage');
  const why = sentences(
    `Our buses take ${formatKwh(takenKwh)} a day, and the sites buy ${formatKwh(boughtKwh)}, timed by price.`,
    solved.plan.sites.length > 0 && `With no PV or storage, the same charging would cost ${euros(allBought)}.`,
    allBought < PAPER.bill && 'So the paper’s buses must use more, or pay more for it.',
    'The paper does not give the energy bought.',
  );
  return ['Electricity (Table 3)', why, euros(PAPER.bill), euros(solved.plan.cost.electricity)];
}

/** The paper's tables and its headline, beside the plan on screen. Its money is in euros. */
export function paperSheet(solved: Solved): Sheet {
  const { vMin } = solved.busCase.grid;
  const lowestPu = (model: Grid['model']) => replayedVoltage(solved, 'without-pv-and-storage', model);
  const [linearPu, acPu] = [lowestPu('linear'), lowestPu('ac')];
  const isUnder = (pu: number) => formatNumber(100 * (1 - pu / vMin), 1) !== '0.0' && pu < vMin;
  const under = (pu: number) => `${formatPercent(1 - pu / vMin, 1)} under`;
  const voltageText = (pu: number) =>
    Number.isNaN(pu) ? 'collapse' : `${formatPu(pu)}, ${isUnder(pu) ? under(pu) : 'not under'}`;
  const timing = solved.plan.sites.length
    ? 'This is the same charging, which was timed for PV and storage. Switch them off to have it timed anew.'
    : 'This plan has neither, so its charging is timed to do without.';
  const lines: Line[] = [
    ['Lowest voltage with no PV or storage, linear', timing, 'over 4% under', voltageText(linearPu)],
    ['The same by AC power flow', 'It counts the losses, which the paper’s flow leaves out.', '', voltageText(acPu)],
    ...siteLines(solved),
    ...investmentLines(solved),
    billLine(solved),
  ];
  const finding = Number.isNaN(acPu)
    ? 'the feeder collapses'
    : isUnder(acPu)
      ? `the AC voltage falls ${under(acPu)} its limit`
      : 'the AC voltage keeps its limit';
  return {
    name: 'paper-beside-ours',
    title: `Beside the paper: with no PV or storage, ${finding}`,
    note: 'Ours are of the plan on screen. The authors’ data is not published, so our timetable is rebuilt, and nothing is tuned to match.',
    columns: [
      { label: 'Figure' },
      { label: 'Why they differ', under: true },
      { label: 'The paper' },
      { label: 'Ours' },
    ],
    rows: lines.map((cells) => ({ cells })),
  };
}
