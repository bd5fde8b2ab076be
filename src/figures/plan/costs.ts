import { builtSites, costRows, type CostRow } from '../../analysis/investments';
import { siteConnectionsKw, sitePeaksKw } from '../../analysis/peaks';
import { highest, total } from '../../analysis/series';
import type { Case } from '../../model/case';
import type { Plan } from '../../model/plan';
import { costLook } from '../cost-looks';
import { formatCount, formatKw, formatMoney, formatMoneyShort, formatPercent } from '../format';
import type { Figure, Scene } from '../kit/figure';
import { rectangle } from '../kit/marks';
import { sheetTable, type Sheet } from '../kit/sheet';
import { sentences } from '../names';

/** The paper's items are listed even at nothing, which is a finding. The others only where a case has them. */
const itemsOf = (busCase: Case, plan: Plan) =>
  costRows(busCase, plan)
    .filter(({ item, investment, perDay }) => investment !== null || item === 'electricity' || perDay !== 0)
    .map((cost) => ({ ...cost, ...costLook(cost.item, busCase) }));

/** The paper's Table 3, with each investment also as a cost per day. */
export function costSheet(busCase: Case, plan: Plan): Sheet {
  const { currency, interestRate } = busCase;
  const items = itemsOf(busCase, plan);
  const investment = total(items, (cost) => cost.investment ?? 0);
  const openedCount = builtSites(busCase, plan).filter(
    ({ site, chargers }) => site.opening?.price && chargers.length,
  ).length;
  const peaksKw = total([...sitePeaksKw(busCase, plan).values()], Number);
  const connectionsKw = total([...siteConnectionsKw(busCase, plan).values()], Number);
  const isPeakBilled = Boolean(busCase.peakPerKwMonth) && peaksKw > 0;
  const money = (value: number) => formatMoney(value, currency);
  return {
    name: 'costs',
    title: `It takes ${formatMoneyShort(investment, currency)} to build, and ${money(plan.cost.total)} a day all told`,
    note: sentences(
      `Each investment is paid off over its life at ${Number((interestRate * 100).toFixed(3))}% interest.`,
      busCase.days && 'A day’s cost is the year’s, over 365.',
      busCase.scenarios.length > 1 && 'Electricity is the expected bill over all scenarios.',
      plan.cost.electricity < 0 && 'Electricity earns more than it costs.',
      openedCount > 0 && `Chargers include the groundwork at ${formatCount(openedCount, 'site')}.`,
      isPeakBilled && `The peak charge is paid on ${formatKw(peaksKw)}, the sum of each site’s highest draw.`,
      isPeakBilled &&
        busCase.days &&
        'That one peak is billed all year: a tariff on each month’s own would bill less in the months below it.',
      Boolean(busCase.gridConnection?.pricePerKw && connectionsKw) &&
        `The connections add up to ${formatKw(connectionsKw)}, each for its site’s highest import or export.`,
    ),
    columns: [
      { label: 'Item' },
      { label: 'Investment', unit: currency, format: money },
      { label: 'Per day', unit: currency, format: money },
    ],
    rows: items.map(({ label, colour, investment, perDay }) => ({ colour, cells: [label, investment ?? NaN, perDay] })),
    total: { cells: ['Total', investment, plan.cost.total] },
  };
}

/** The daily costs as parts of one bar. What earns money is not in it. */
export function costFigure(busCase: Case, plan: Plan): Figure {
  const sheet = costSheet(busCase, plan);
  const items = itemsOf(busCase, plan);
  const paid = items.filter((cost) => cost.perDay > 0);
  const paidPerDay = total(paid, (cost) => cost.perDay);
  const perDay = (cost: CostRow) => `${formatMoney(cost.perDay, busCase.currency)} a day`;

  function draw({ width }: { width: number }): Scene {
    let right = 0;
    const parts = paid.map((cost) => ({
      cost,
      left: right,
      right: (right += (cost.perDay / paidPerDay) * width),
      top: 3,
      bottom: 21,
    }));
    return {
      width,
      height: 24,
      marks: parts.map((part) =>
        rectangle({ ...part, right: Math.max(part.left + 1, part.right - 1.5) }, { fill: part.cost.colour }, 3),
      ),
      targets: parts.map((part) => ({ x: (part.left + part.right) / 2, y: 12 })),
      read({ x }) {
        const { cost } = parts[highest(parts.map((part) => Number(part.left <= x) * part.right)).index] ?? {};
        return (
          cost && {
            heading: cost.label,
            rows: [{ label: perDay(cost), value: formatPercent(cost.perDay / paidPerDay, 0) }],
          }
        );
      },
    };
  }
  return {
    name: sheet.name,
    title: sheet.title,
    note: sheet.note,
    legend: items.map((cost) => ({ label: `${cost.label}, ${perDay(cost)}`, colour: cost.colour, shape: 'box' })),
    table: () => sheetTable(sheet),
    draw,
  };
}
