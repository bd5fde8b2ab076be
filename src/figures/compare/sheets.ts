import { footprintOf } from '../../analysis/footprint';
import { fleetByType } from '../../analysis/fleet';
import { builtSites, isBuilt, type BuiltSite } from '../../analysis/investments';
import { isRealDifference } from '../../analysis/real-difference';
import { summarise, type Summary } from '../../analysis/summary';
import type { Sheet } from '../kit/sheet';
import { formatCo2, formatCount, formatKw, formatKwh, formatMoney, formatNumber, formatPu } from '../format';
import { describeGap } from '../gap';
import type { Case } from '../../model/case';
import type { Plan } from '../../model/plan';
import { COLOURS } from '../kit/colours';
import { feederCaveat } from '../names';

export interface Run {
  id: string;
  name: string;
  busCase: Case;
  plan: Plan;
}

/** One input, as each of the cases has it. */
export interface Difference {
  label: string;
  values: string[];
}

const columnsFor = (lead: string, runs: Run[]) => [{ label: lead }, ...runs.map(({ name }) => ({ label: name }))];

export function inputSheet(runs: Run[], differences: Difference[]): Sheet {
  return {
    name: 'compared-inputs',
    title: differences.length
      ? formatCount(differences.length, 'input differs', 'inputs differ')
      : 'The inputs are the same',
    note: differences.length
      ? undefined
      : 'Any difference between the plans comes from the search, or from digits too small to show.',
    columns: columnsFor('Input', runs),
    rows: differences.map(({ label, values }) => ({ cells: [label, ...values] })),
  };
}

function describeSite(built: BuiltSite | undefined): string {
  if (!built || !isBuilt(built)) return '–';
  const chargers = built.chargers.map(({ type, count }) => `${count} × ${formatKw(type.kw)}`);
  const others = [
    built.pvKw > 0 && `${formatKw(built.pvKw)} PV`,
    built.storageKwh > 0 && `${formatKwh(built.storageKwh)} storage`,
  ];
  return [...chargers, ...others.filter(Boolean)].join(', ');
}

function describeFleet({ buses }: Summary, { busCase, plan }: Run): string {
  const byType = fleetByType(busCase, plan).map(({ type, count }) => `${count} × ${type.id}`);
  return busCase.moreBusTypes?.length ? byType.join(', ') : formatNumber(buses, 0);
}

export function builtSheet(runs: Run[]): Sheet {
  const summaries = runs.map(({ busCase, plan }) => summarise(busCase, plan));
  const row = (label: string, write: (summary: Summary, run: Run) => string, colour?: string) => ({
    colour,
    cells: [label, ...summaries.map((summary, index) => write(summary, runs[index]))],
  });
  const money = (sum: number, run: Run) => formatMoney(sum, run.busCase.currency);
  const sites = runs.map(({ busCase, plan }) => builtSites(busCase, plan));
  const names = new Map(sites.flat().flatMap((built) => (isBuilt(built) ? [[built.site.stop, built.name]] : [])));
  const co2Kg = runs.map(({ busCase, plan }) => footprintOf(busCase, plan).co2Kg);
  const cheapest = runs.reduce((best, run) => (run.plan.cost.total < best.plan.cost.total ? run : best));
  const isRanked =
    runs.every(({ busCase }) => busCase.currency === cheapest.busCase.currency) &&
    runs.every((run) => run === cheapest || isRealDifference(run, cheapest));
  return {
    name: 'compared-plans',
    title: isRanked
      ? `“${cheapest.name}” costs least, ${money(cheapest.plan.cost.total, cheapest)} a day`
      : 'What each plan builds',
    columns: columnsFor('Figure', runs),
    rows: [
      row('Cost a day', ({ costPerDay }, run) => money(costPerDay, run)),
      row(
        'Proven to be',
        (_, run) => describeGap(run.plan.cost.total, run.plan.lowerBound, run.busCase.currency)?.text ?? '–',
      ),
      ...(co2Kg.some(Boolean) ? [row('CO₂ a day', (_, run) => formatCo2(co2Kg[runs.indexOf(run)]), COLOURS.fuel)] : []),
      row('Buses', describeFleet, COLOURS.bus),
      row('Chargers', ({ chargers, chargerKw }) => `${chargers} (${formatKw(chargerKw)} in all)`, COLOURS.charging),
      row('PV', ({ pvKw }) => formatKw(pvKw), COLOURS.pv),
      row('Storage', ({ storageKwh }) => formatKwh(storageKwh), COLOURS.storage),
      row(
        'Lowest voltage',
        ({ lowestVoltage }, { busCase }) =>
          [formatPu(lowestVoltage.pu), feederCaveat(busCase)?.aside].filter(Boolean).join(', '),
        COLOURS.gridPower,
      ),
      ...[...names].map(([stop, name]) => ({
        cells: [name, ...sites.map((all) => describeSite(all.find(({ site }) => site.stop === stop)))],
      })),
    ],
  };
}
