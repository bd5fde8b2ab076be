import { TERM_RANGES, type Terms } from '../analysis/appraisal';
import { finish } from '../analysis/voltages';
import type { Case } from '../model/case';
import { dayTypesOf } from '../model/days';
import { dieselOnlyCase } from '../model/diesel-only';
import { InputError, quote, quoteSome } from '../model/input-error';
import { NEUTRAL_LEVELS } from '../model/levels';
import type { Plan } from '../model/plan';
import { rivalsOf } from './diesel';
import { NoPlanError } from './errors';
import { parseSolved } from './files';
import { CALLBACK, checked, numbersIn, TEXT, type Rule } from './options';
import { withPlanner, WORK_RULES, type WorkOptions } from './planner';

export interface ReportOptions extends Terms, WorkOptions {
  /** The day type and the scenario that the charts show, by name. The first, if left out. */
  day?: string;
  scenario?: string;
  notes?: string;
  author?: string;
  /** Where Busbar's page is hosted, for a link back. There is none if left out. */
  page?: string;
  /** Hears why the comparison with diesel is left out, if it is. */
  onWarning?: (warning: string) => void;
}

export const PAGE_ADDRESS: Rule = {
  expected: 'an address that starts with http:// or https://',
  allows: (text) => typeof text === 'string' && /^https?:\/\//i.test(text) && URL.canParse(text),
};

function indexOfName(names: string[], name: string | undefined, flag: string, lack: string): number {
  if (name === undefined || names.includes(name)) return Math.max(0, names.indexOf(name ?? ''));
  const cure = names.length ? `Give ${flag} one of ${quoteSome(names)}.` : `Leave out ${flag}.`;
  throw new InputError(`${lack} ${quote(name)}. ${cure}`);
}

/** With a scenario alone, the day type is the first that has it. */
function chartedDay(busCase: Case, options: Pick<ReportOptions, 'day' | 'scenario'>) {
  const days = dayTypesOf(busCase);
  const names = days.map((day) => day.busCase.scenarios.map(({ name }) => name));
  const id = options.day ?? days.find((_, day) => names[day].includes(options.scenario ?? ''))?.id;
  const day = indexOfName(
    days.flatMap((each) => each.id ?? []),
    id,
    '--day',
    'The case has no day type',
  );
  const owner = id === undefined ? 'The case' : `Day type ${quote(id)}`;
  const offered = id === undefined && options.scenario !== undefined ? [...new Set(names.flat())] : names[day];
  return { day, scenario: indexOfName(offered, options.scenario, '--scenario', `${owner} has no scenario`) };
}

/** A plan, its charts and its inputs as one HTML file. */
export async function report(busCase: Case, plan: Plan, options: ReportOptions = {}): Promise<string> {
  const { author, notes, page, years, grantPercent, signal, onWarning } = checked(options, {
    ...WORK_RULES,
    ...numbersIn(TERM_RANGES),
    ...{ day: TEXT, scenario: TEXT, notes: TEXT, author: TEXT, page: PAGE_ADDRESS, onWarning: CALLBACK },
  });
  const own = parseSolved(busCase, plan);
  ({ busCase, plan } = own);
  const charted = chartedDay(busCase, options);
  const [{ writeLink }, { decisionOf }, { writeReport }] = await Promise.all([
    import('../formats/files/link/write-link'),
    import('../formats/town/decision'),
    import('../report/report'),
  ]);
  const decision = await withPlanner(options, async (planner) => {
    const alone = dieselOnlyCase(busCase);
    const rivals = await (alone && rivalsOf(own, alone, planner, signal))?.catch((error: unknown) => {
      if (!(error instanceof NoPlanError)) throw error;
      return void onWarning?.(error.message);
    });
    return decisionOf(
      { rivals, terms: { years, grantPercent } },
      (changed, settings) => planner.solve(changed, settings, { signal }),
      () => planner.ask('sizeRanges', own, null, { signal }),
    );
  });
  signal?.throwIfAborted();
  const draft = { origin: { busCase }, base: busCase, levels: NEUTRAL_LEVELS };
  const view = { day: busCase.days?.[charted.day].id, scenario: charted.scenario };
  const link =
    page === undefined
      ? page
      : { ...(await writeLink({ case: draft, ...view })), page: new URL(page).href.split('#')[0] };
  return finish(writeReport(busCase, plan, { ...charted, author, notes, decision, link }));
}
