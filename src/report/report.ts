import { statedRisk } from '../analysis/bad-day/risk';
import { gridStudy } from '../analysis/grid-study';
import { summarise, type Summary } from '../analysis/summary';
import type { Work } from '../analysis/voltages';
import { solvedDays } from '../analysis/year';
import { allFigures } from '../figures/all-figures';
import { formatMoney } from '../figures/format';
import { acVerdict, failsUnderAc } from '../figures/grid/ac-verdict';
import type { Sheet } from '../figures/kit/sheet';
import { withTrueNotes } from '../formats/town/assumptions';
import type { WrittenLink } from '../formats/files/link/write-link';
import type { Case } from '../model/case';
import { sentences } from '../figures/names';
import type { Plan } from '../model/plan';
import type { Decision } from '../formats/town/decision';
import { firstPageHtml } from './first-page';
import { figureHtml, html, Markup, offlineDocument, sheetHtml } from './html';
import { inputsHtml } from './inputs';
import { provenanceHtml } from './provenance';
import { utilityFigures } from './utility';

export interface ReportOptions {
  /** The indices of the day type that the charts show, and of the scenario among its own. The first, if left out. */
  day?: number;
  scenario?: number;
  author?: string;
  notes?: string;
  /** Tables that set the case and its plan beside those that the work started from. */
  changes?: Sheet[];
  decision?: Decision;
  /** The way back: the page's address, if it has one, and what a link to the case adds to it. */
  link?: WrittenLink & { page?: string };
}

function proofHtml(busCase: Case, { lowestVoltage }: Summary, lowerBound: number | null): Markup {
  const [fails, verdict] = [failsUnderAc(lowestVoltage, busCase), acVerdict(lowestVoltage, busCase)];
  const remarks = sentences(
    lowerBound !== null &&
      `It is proven that no plan costs less than ${formatMoney(Math.floor(lowerBound), busCase.currency, 0)} a day.`,
    !fails && verdict,
    'A voltage in pu is a share of the nominal voltage.',
  );
  return html`${fails && html`<p class="caution"><strong>The plan fails under AC.</strong> ${verdict}</p>`}
    <p>${remarks}</p>`;
}

function linkHtml({ page, hash, leftOut }: NonNullable<ReportOptions['link']>): Markup {
  const remark = leftOut.includes('case')
    ? 'It is too large for a link, so the page asks for the case file.'
    : 'The page works the plan out again, so its figures may differ a little.';
  if (page === undefined)
    return html`<details>
      <summary>Open this case in Busbar</summary>
      <p>Open Busbar, and put this in its address, in place of the # and all after it. ${remark}</p>
      <code style="word-break: break-all; user-select: all">${hash}</code>
    </details>`;
  return html`<p><a href="${page}${hash}">Open this case in Busbar</a> at ${page}. ${remark}</p>`;
}

const chapter = (heading: string, figures: Markup[]) =>
  html`<h2>${heading}</h2>
    <div class="figures">${figures}</div>`;

/** One self-contained HTML file about a valid plan. The same input always gives the same file. */
export function* writeReport(busCase: Case, plan: Plan, options: ReportOptions = {}): Work<string> {
  const { day = 0, scenario = 0, author, notes, changes = [], decision = {}, link } = options;
  const summary = summarise(busCase, plan);
  const risk = yield* statedRisk({ busCase, plan });
  const { description } = withTrueNotes(busCase);
  const charted = solvedDays({ busCase, plan })[day];
  const study = yield* gridStudy(charted.busCase, charted.plan, scenario);
  // Paper has no time cursor, so the map and the feeder show the worst moment of the day.
  const { minute } = study[study.model].lowest;
  const chapters: Markup[] = [];
  for (const [heading, figures] of Object.entries(allFigures(study, undefined, { busCase, plan }))) {
    const drawn: Markup[] = [];
    for (const figure of figures) {
      drawn.push('draw' in figure ? figureHtml(figure, minute) : sheetHtml(figure));
      yield;
    }
    if (drawn.length) chapters.push(chapter(heading, drawn));
  }
  chapters.push(chapter('For the utility', yield* utilityFigures({ busCase, plan }, study)));

  const body = html`<header class="first-page">
      <p class="eyebrow">Busbar report${author?.trim() && ` · ${author}`}</p>
      <h1>${busCase.name}</h1>
      ${description && html`<p>${description}</p>`} ${firstPageHtml({ busCase, plan }, summary, risk, decision)}
    </header>
    <main>
      ${proofHtml(busCase, summary, plan.lowerBound)}
      ${
        notes?.trim() &&
        html`<h2>Notes</h2>
          <p class="notes">${notes.trim()}</p>`
      }
      ${changes.length > 0 && chapter('What changed', changes.map(sheetHtml))} ${chapters} ${inputsHtml(busCase)}
    </main>
    <footer>
      Made with Busbar, which follows Najafi et al. (2025), Transportation Research Part D 141, 104664. The plan has
      passed an audit that replays it against every rule of its case. ${provenanceHtml(busCase, plan)}
      ${link && linkHtml(link)}
    </footer>`;
  return offlineDocument(`${busCase.name} · Busbar report`, body);
}
