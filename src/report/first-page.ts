// The report's first sheet, which a board can act on without the rest.
import { businessCase } from '../analysis/appraisal';
import { holds, type Risk } from '../analysis/bad-day/risk';
import { compareRivals } from '../analysis/footprint';
import { assetsOf, builtSites, isBuilt, priceOf, type BuiltSite } from '../analysis/investments';
import { FUEL_PRICE, savingOf } from '../analysis/sensitivity';
import type { Summary } from '../analysis/summary';
import { formatCount, formatKw, formatKwh, formatList, formatMoney, formatMoneyShort } from '../figures/format';
import { failsUnderAc } from '../figures/grid/ac-verdict';
import type { Figure } from '../figures/kit/figure';
import { feederCaveat, sentences } from '../figures/names';
import { DIESEL_METHOD, dieselSheet, isBesideDiesel } from '../figures/plan/against-diesel';
import { buildSheet, fleetNote } from '../figures/plan/build-sheet';
import { cashFigure, noFuelType } from '../figures/plan/cash';
import { inputText, sizeAllowance, sizeRangeText, swingFigure, turnMethod } from '../figures/plan/how-sure';
import { ORDINARY_DAY, riskFinding } from '../figures/plan/risk';
import { describeChargers } from '../figures/site-marks';
import { withTrueNotes } from '../formats/town/assumptions';
import { fuelSplit, uncertainInputs } from '../formats/town/uncertain-inputs';
import type { SizeRange } from '../insight/size-ranges';
import type { Case } from '../model/case';
import { firstFuelType } from '../model/diesel-only';
import type { Solved } from '../model/plan';
import { wordsFor } from '../model/wording';
import { runsElectric, type Decision } from '../formats/town/decision';
import { figureHtml, html, sheetHtml, type Markup } from './html';

/** As many as fit the sheet. */
const MOST_BARS = 4;
const MOST_SITES = 8;
const CASH_PX = 84;

const LEFT_OUT =
  'The time to hand a charger from one bus to the next, a depot’s wiring, drivers’ shifts, and the fleet that the town has today: every bus is bought new. Prices do not change over the years.';

function cautions(busCase: Case, { lowestVoltage }: Summary): Markup[] {
  const caveat = feederCaveat(busCase);
  const caution = (lead: string, rest: string) => html`<p class="caution"><strong>${lead}</strong> ${rest}</p>`;
  return [
    caveat &&
      caution(
        caveat.note,
        `The voltages in this report, and any cost of keeping them within limits, ${caveat.meaning}.`,
      ),
    failsUnderAc(lowestVoltage, busCase) &&
      caution('The plan breaks the voltage limit.', 'The next page says by how much.'),
  ].filter((each) => each instanceof Object);
}

function verdictHtml({ busCase, plan }: Solved, risk: Risk, { rivals, sureness, terms }: Decision): Markup {
  const { currency } = busCase;
  const failing = !holds(risk) && 'fails';
  if (!rivals) {
    const outlay = formatMoneyShort(priceOf(assetsOf(busCase, plan)), currency);
    return html`<div class="verdict ${failing}">
      <h3>${riskFinding(risk)}</h3>
      <p>
        ${ORDINARY_DAY} The plan costs ${formatMoney(plan.cost.total, currency)} a day, and its first outlay is
        ${outlay}.
        ${firstFuelType(busCase) ? 'There is no diesel plan to compare with.' : wordsFor('page', noFuelType())}
      </p>
    </div>`;
  }
  const comparison = compareRivals(rivals);
  const sheet = dieselSheet(comparison, risk, busCase, sureness);
  const turn = sureness?.turn && `For that price of diesel, the plan was ${turnMethod(sureness.turn)}.`;
  const figures: (Figure | undefined)[] = runsElectric(rivals)
    ? [
        cashFigure(businessCase(rivals, terms), busCase, holds(risk), CASH_PX),
        swingFigure(sureness?.swings.slice(0, MOST_BARS) ?? [], savingOf(rivals), currency),
      ]
    : [];
  const method = sentences(
    isBesideDiesel(comparison, busCase) && DIESEL_METHOD,
    figures.length > 0 && ORDINARY_DAY,
    turn,
  );
  return html`<div class="verdict ${failing}">${sheetHtml(sheet)}<small>${method}</small></div>
    <div class="pair">${figures.map((figure) => figure && figureHtml(figure))}</div>`;
}

function buildHtml(solved: Solved, sizes: SizeRange[]): Markup {
  const { busCase, plan } = solved;
  const built = builtSites(busCase, plan).filter(isBuilt);
  const rangeAt = (site: BuiltSite, size: SizeRange['size']) =>
    site[size] ? sizes.find((range) => range.stop === site.site.stop && range.size === size) : undefined;
  function describe(site: BuiltSite): string {
    const supply = (size: SizeRange['size'], words: string) => {
      const range = rangeAt(site, size);
      return site[size] > 0 && words + (range ? ` (${sizeRangeText(range)})` : '');
    };
    const things = [
      site.chargers.length > 0 && `chargers of ${describeChargers(site)}`,
      supply('pvKw', `${formatKw(site.pvKw)} of PV`),
      supply('storageKwh', `${formatKwh(site.storageKwh)} of storage`),
    ];
    return formatList(things.flatMap((thing) => thing || []));
  }
  const listed = built.slice(0, MOST_SITES);
  const remarks = sentences(
    built.length > listed.length &&
      `The table under Plan has ${formatCount(built.length - listed.length, 'more site')}.`,
    listed.some((site) => rangeAt(site, 'pvKw') ?? rangeAt(site, 'storageKwh')) &&
      `Any one size within its brackets costs ${sizeAllowance(solved)}.`,
    fleetNote(busCase, plan),
  );
  return html`<h3>${buildSheet(busCase, plan).title}</h3>
    <p>${listed.map((site) => html`<b>${site.name}:</b> ${describe(site)}. `)} ${remarks}</p>`;
}

function assumedHtml(busCase: Case): Markup | false {
  const { currency } = busCase;
  const inputs = uncertainInputs(busCase);
  const defaults = inputs.filter(({ range }) => range);
  const fuel = inputs.find(({ id }) => id === FUEL_PRICE);
  const split = fuelSplit(busCase);
  const assumed = [
    ...(withTrueNotes(busCase).assumptions ?? []),
    defaults.length > 0 &&
      `Busbar’s defaults: ${defaults.map((input) => `${input.label} ${inputText(input, input.value, currency)}`).join('; ')}.`,
    split &&
      fuel &&
      `A diesel bus burns ${split.litresPerKm} litres a km at ${inputText(fuel, fuel.value, currency)}, and its upkeep is ${formatMoney(split.upkeepPerKm, currency)} a km.`,
  ].filter(Boolean);
  return (
    assumed.length > 0 &&
    html`<h3>Assumed, and not confirmed</h3>
      <ul class="assumed">
        ${assumed.map((text) => html`<li>${text}</li>`)}
      </ul>`
  );
}

export function firstPageHtml(solved: Solved, summary: Summary, risk: Risk, decision: Decision): Markup {
  return html`${verdictHtml(solved, risk, decision)} ${buildHtml(solved, decision.sizes ?? [])}
    <h3>What the model leaves out</h3>
    <p>${LEFT_OUT}</p>
    ${cautions(solved.busCase, summary)} ${assumedHtml(solved.busCase)}`;
}
