import { InvalidArgumentError, type Command } from 'commander';
import { createNodePlanner } from '../../../workers/node';
import { finish } from '../../analysis/voltages';
import { auditPlan } from '../../audit/audit';
import { writeLink } from '../../formats/files/link/write-link';
import { decodeText } from '../../formats/tabular/text';
import type { Case } from '../../model/case';
import { dayTypesOf } from '../../model/days';
import { InputError, quote, quoteSome } from '../../model/input-error';
import { NEUTRAL_LEVELS } from '../../model/levels';
import type { Solved } from '../../model/plan';
import { decisionOf, type Decision } from '../../formats/town/decision';
import { writeReport } from '../../report/report';
import { termsOf, withDiesel, withTermOptions, type TermFlags } from '../diesel';
import { loadCase, loadPlan, readWith } from '../files';
import { USUAL_PORT } from '../option-values';
import { claimOutput } from '../output';
import { EXIT, say } from '../streams';
import { voltageSummary } from '../voltage';

interface Options extends TermFlags {
  out?: string;
  day?: string;
  scenario?: string;
  notes?: string;
  author?: string;
  page: string;
}

/** Where `busbar serve` puts the page. */
const LOCAL_PAGE = `http://127.0.0.1:${USUAL_PORT}/`;

function pageAddress(text: string): string {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text))
    throw new InvalidArgumentError('Give an address that starts with http:// or https://.');
  return new URL(text).href.split('#')[0];
}

function indexOfName(names: string[], name: string | undefined, flag: string, lack: string): number {
  if (name === undefined || names.includes(name)) return Math.max(0, names.indexOf(name ?? ''));
  const cure = names.length ? `Give ${flag} one of ${quoteSome(names)}.` : `Leave out ${flag}.`;
  throw new InputError(`${lack} ${quote(name)}. ${cure}`);
}

/** With a scenario alone, the day type is the first that has it. */
function chartedDay(busCase: Case, options: Pick<Options, 'day' | 'scenario'>) {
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

async function decide(own: Solved, flags: TermFlags): Promise<Decision> {
  const planner = createNodePlanner();
  try {
    const solve = planner.solve.bind(planner);
    const rivals = await withDiesel(own, solve);
    return await decisionOf({ rivals, terms: termsOf(flags) }, solve, () => planner.ask('sizeRanges', own, null));
  } finally {
    planner.dispose();
  }
}

async function report(casePath: string, planPath: string, { out, author, page, ...options }: Options): Promise<void> {
  const busCase = loadCase(casePath);
  const plan = loadPlan(planPath);
  const charted = chartedDay(busCase, options);
  const notes = options.notes === undefined ? undefined : readWith(options.notes, decodeText);
  const output = claimOutput(out);
  const { valid, faults } = auditPlan(busCase, plan);
  if (!valid) {
    say(`No report was written, since the plan is not valid for this case: ${faults[0].message}`);
    say('Run busbar check to see every fault, or busbar solve for a new plan.');
    process.exitCode = EXIT.noValidPlan;
    return;
  }
  const view = { day: busCase.days?.[charted.day].id, scenario: charted.scenario };
  const link = await writeLink({ case: { origin: { busCase }, base: busCase, levels: NEUTRAL_LEVELS }, ...view });
  const decision = await decide({ busCase, plan }, options);
  await output.write(
    finish(writeReport(busCase, plan, { ...charted, author, notes, decision, link: { ...link, page } })),
  );
  const { fails, words } = voltageSummary(busCase, plan);
  if (fails) say(`The plan fails under AC, and the report says so. ${words}`);
}

export function define(command: Command): void {
  withTermOptions(command)
    .description('write a plan, its charts and its inputs as one HTML file that prints well')
    .argument('<case>', 'the case file')
    .argument('<plan>', 'the plan file')
    .option('--out <file>', 'write to this file, not to standard output')
    .option('--day <name>', 'the day type that the charts show (default: the first)')
    .option('--scenario <name>', 'the scenario that the charts show (default: the first)')
    .option('--notes <file>', 'a text file of notes to include')
    .option('--author <name>', 'a name to put at the top')
    .option('--page <url>', 'where the page is hosted, for the link back', pageAddress, LOCAL_PAGE)
    .action(report);
}
