import { InvalidArgumentError, type Command } from 'commander';
import { ACCEPTED_RISK } from '../../analysis/bad-day/risk';
import { margins, writeCase } from '../../api';
import { WORKER_COUNTS } from '../../api/planner';
import { RISKS } from '../../api/risk';
import { marginFinding, trialText } from '../../figures/explore/margins';
import { isInRange } from '../../model/fields';
import { loadCase } from '../files';
import { numberIn } from '../option-values';
import { claimOutput } from '../output';
import { EXIT, say } from '../streams';

interface Flags {
  out?: string;
  risk: number;
  workers?: number;
}

function readRisk(text: string): number {
  const share = text.endsWith('%') ? Number(text.slice(0, -1)) / 100 : Number(text);
  if (isInRange(share, RISKS)) return share;
  throw new InvalidArgumentError('Give a share of days from 0.001 to 0.99. One day in twenty is 0.05, or 5%.');
}

async function run(casePath: string, { out, ...options }: Flags): Promise<void> {
  const busCase = loadCase(casePath);
  const output = claimOutput(out, { isForCase: true });
  const search = await margins(busCase, { ...options, onTrial: (trial) => say(`  ${trialText(trial)}`) });
  if (search.status === 'not-enough') process.exitCode = EXIT.noValidPlan;
  else await output.write(writeCase(search.best.busCase));
  say(marginFinding(search));
  if (search.status !== 'not-enough') return;
  for (const { message } of search.trials.findLast(({ plan }) => !plan)?.causes ?? []) say(`  ${message}`);
}

export function define(command: Command): void {
  command
    .description('print the case with the cheapest margins found with which its buses seldom run empty')
    .argument('<case>', 'the case file')
    .option('--out <file>', 'write the case here instead of printing it')
    .option('--risk <share>', 'the share of ordinary days on which a bus may run empty', readRisk, ACCEPTED_RISK)
    .option('--workers <n>', 'as in solve', numberIn(WORKER_COUNTS))
    .action(run);
}
