import { InvalidArgumentError, type Command } from 'commander';
import { createNodePlanner } from '../../../workers/node';
import { finish } from '../../analysis/voltages';
import { auditPlan } from '../../audit/audit';
import { writeLink } from '../../formats/link/write-link';
import { decodeText } from '../../formats/text';
import type { Case } from '../../model/case';
import { InputError, quote, quoteSome } from '../../model/input-error';
import { NEUTRAL_LEVELS } from '../../model/levels';
import { writeReport } from '../../report/report';
import { compareWithDiesel } from '../diesel';
import { loadCase, loadPlan, readWith } from '../files';
import { USUAL_PORT } from '../option-values';
import { claimOutput } from '../output';
import { EXIT, say } from '../streams';
import { voltageSummary } from '../voltage';

interface Options {
  out?: string;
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

function scenarioIndex(busCase: Case, name: string | undefined): number {
  const names = busCase.scenarios.map((scenario) => scenario.name);
  if (name === undefined || names.includes(name)) return Math.max(0, names.indexOf(name ?? ''));
  throw new InputError(`The case has no scenario ${quote(name)}. Give --scenario one of ${quoteSome(names)}.`);
}

async function solveAlone(busCase: Case) {
  const planner = createNodePlanner();
  return planner.solve(busCase).finally(() => planner.dispose());
}

async function report(casePath: string, planPath: string, { out, author, page, ...options }: Options): Promise<void> {
  const busCase = loadCase(casePath);
  const plan = loadPlan(planPath);
  const scenario = scenarioIndex(busCase, options.scenario);
  const notes = options.notes === undefined ? undefined : readWith(options.notes, decodeText);
  const output = claimOutput(out);
  const { valid, faults } = auditPlan(busCase, plan);
  if (!valid) {
    say(`No report was written, since the plan is not valid for this case: ${faults[0].message}`);
    say('Run busbar check to see every fault, or busbar solve for a new plan.');
    process.exitCode = EXIT.noValidPlan;
    return;
  }
  const link = await writeLink({ case: { origin: { busCase }, base: busCase, levels: NEUTRAL_LEVELS }, scenario });
  const diesel = await compareWithDiesel(busCase, plan, solveAlone);
  await output.write(finish(writeReport(busCase, plan, { scenario, author, notes, diesel, link: { ...link, page } })));
  const { fails, words } = voltageSummary(busCase, plan);
  if (fails) say(`The plan fails under AC, and the report says so. ${words}`);
}

export function define(command: Command): void {
  command
    .description('write a plan, its charts and its inputs as one HTML file that prints well')
    .argument('<case>', 'the case file')
    .argument('<plan>', 'the plan file')
    .option('--out <file>', 'write to this file, not to standard output')
    .option('--scenario <name>', 'the scenario that the charts show (default: the first)')
    .option('--notes <file>', 'a text file of notes to include')
    .option('--author <name>', 'a name to put at the top')
    .option('--page <url>', 'where the page is hosted, for the link back', pageAddress, LOCAL_PAGE)
    .action(report);
}
