import { InvalidArgumentError, type Command } from 'commander';
import { report } from '../../api';
import { PAGE_ADDRESS } from '../../api/report';
import { decodeText } from '../../formats/tabular/text';
import { termsOf, withTermOptions, type TermFlags } from '../diesel';
import { loadCase, loadPlan, readWith } from '../files';
import { USUAL_PORT } from '../option-values';
import { claimOutput } from '../output';
import { say } from '../streams';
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
  if (!PAGE_ADDRESS.allows(text)) throw new InvalidArgumentError(`Give ${PAGE_ADDRESS.expected}.`);
  return text;
}

async function run(casePath: string, planPath: string, { out, years, grant, ...options }: Options): Promise<void> {
  const busCase = loadCase(casePath);
  const plan = loadPlan(planPath);
  const notes = options.notes === undefined ? undefined : readWith(options.notes, decodeText);
  const output = claimOutput(out);
  await output.write(await report(busCase, plan, { ...options, ...termsOf({ years, grant }), notes, onWarning: say }));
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
    .action(run);
}
