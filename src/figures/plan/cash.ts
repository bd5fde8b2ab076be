import { summedOutlays, type Appraisal, type BusinessCase } from '../../analysis/appraisal';
import type { Case } from '../../model/case';
import { toCsv } from '../../model/csv-out';
import { either } from '../../model/wording';
import { formatCount, formatMoneyShort, formatPercent } from '../format';
import { COLOURS } from '../kit/colours';
import type { Figure, Table } from '../kit/figure';
import { xyFigure } from '../kit/xy-figure';
import { capitalised, sentences } from '../names';

export const noFuelType = (): string =>
  `The case has no diesel bus to compare with. ${either(
    'Add one to "moreBusTypes", as in {"id": "diesel", "fuel": true, "price": 275000, "lifeYears": 12, "costPerKm": 1.02, "mostBuses": 0}.',
    'Add a fuel bus under Data, Bus types. With Most buses at 0, it is only compared with.',
  )}`;

const horizonText = ({ cashFlow }: Appraisal) => formatCount(cashFlow.length - 1, 'year');

function paybackText(appraisal: Appraisal): string {
  const { paybackYears } = appraisal;
  if (paybackYears === null) return `does not pay back within ${horizonText(appraisal)}`;
  if (!paybackYears) return 'has no extra outlay to pay back';
  // Bare, it would seem to deny the loss that stands beside it.
  return `pays back in year ${paybackYears}${appraisal.netPresentValue < 0 ? ', not counting interest' : ''}`;
}

/** With no full stop, as it is also a title. The payback of a plan that does not hold is only on paper. */
export function paybackFinding(business: BusinessCase, holds: boolean): string {
  const grant = business.grant ? `with a grant of ${formatPercent(business.grant.percent / 100)} ` : '';
  return capitalised(`${holds ? '' : 'on paper, '}${grant}it ${paybackText(business)}`);
}

export function cashFinding(business: BusinessCase, { currency, interestRate }: Case): string {
  const { cashFlow, netPresentValue, grant } = business;
  const money = (amount: number) => formatMoneyShort(amount, currency);
  return sentences(
    `The first outlay${grant ? ' after the grant' : ''} is ${money(cashFlow[0].plan)}, against ${money(cashFlow[0].diesel)} on diesel.`,
    `Over ${horizonText(business)} at ${formatPercent(interestRate)} interest, the net present value is ${money(netPresentValue)}.`,
    grant && `Without the grant that is ${money(grant.without.netPresentValue)}, and it ${paybackText(grant.without)}.`,
  );
}

const cashTable = ({ cashFlow }: Appraisal): Table => ({
  header: ['year', 'plan', 'diesel'],
  rows: cashFlow.map(({ year, plan, diesel }) => [year, plan, diesel]),
});

export function cashCsv(appraisal: Appraisal): string {
  const { header, rows } = cashTable(appraisal);
  return toCsv(header, rows);
}

export const CASH_METHOD =
  'The lines and the payback count no interest. The net present value does, and credits what is left at the end.';

/** The two summed outlays, and the year from which the plan's stays the lower. */
export function cashFigure(business: BusinessCase, busCase: Case, holds: boolean, height = 220): Figure {
  const { cashFlow, paybackYears, grant } = business;
  const summed = summedOutlays(cashFlow);
  const [unit, scale] = summed.some(({ plan }) => plan >= 1e6) ? ['million ', 1e6] : ['', 1];
  const line = (label: string, colour: string, amounts: number[]) =>
    ({ kind: 'line', label, colour, y: amounts.map((amount) => amount / scale) }) as const;
  const own = line(
    'This plan',
    COLOURS.accent,
    summed.map(({ plan }) => plan),
  );
  const ungranted = grant && summedOutlays(grant.without.cashFlow).map(({ plan }) => plan);
  const crossing = paybackYears && { ...own, label: 'Payback', x: [paybackYears], y: [own.y[paybackYears]] };
  return xyFigure({
    name: 'cash-flow',
    title: paybackFinding(business, holds),
    note: sentences(cashFinding(business, busCase), CASH_METHOD),
    table: () => cashTable(business),
    x: { kind: 'number', label: 'Year', whole: true },
    panels: [
      {
        unit: unit + busCase.currency,
        caption: `Paid so far, ${unit}${busCase.currency}`,
        height,
        format: (amount) => formatMoneyShort(amount * scale, busCase.currency),
        layers: [
          own,
          ...(ungranted ? [{ ...line('Without the grant', COLOURS.accent, ungranted), dashed: true }] : []),
          line(
            'Diesel alone',
            COLOURS.fuel,
            summed.map(({ diesel }) => diesel),
          ),
          ...(crossing ? [{ ...crossing, kind: 'dots' as const, colour: COLOURS.ink }] : []),
        ],
      },
    ],
  });
}
