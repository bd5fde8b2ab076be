import { InvalidArgumentError, type Command } from 'commander';
import { createNodePlanner } from '../../../workers/node';
import { ACCEPTED_RISK } from '../../analysis/bad-day/risk';
import { marginFinding, trialText } from '../../figures/explore/margins';
import { writeCaseFile } from '../../formats/files/case-file';
import { findMargins } from '../../insight/margins';
import { isInRange } from '../../model/fields';
import { isAnyMargin, marginsOf, NO_MARGINS, withMargins } from '../../model/margins';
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
  if (isInRange(share, { min: 0.001, max: 0.99 })) return share;
  throw new InvalidArgumentError('Give a share of days from 0.001 to 0.99. One day in twenty is 0.05, or 5%.');
}

async function margins(casePath: string, { out, risk, workers }: Flags): Promise<void> {
  let busCase = loadCase(casePath);
  const output = claimOutput(out, { isForCase: true });
  const planner = createNodePlanner(workers);
  try {
    const solve = () => planner.solve(busCase, { params: { bound: { maxArcs: 0 } } });
    let result = await solve();
    if (result.status !== 'solved' && isAnyMargin(marginsOf(busCase))) {
      busCase = withMargins(busCase, NO_MARGINS);
      result = await solve();
    }
    if (result.status !== 'solved') {
      const causes = 'causes' in result ? result.causes.map(({ message }) => message) : [result.error];
      say(['No plan was found even with no margins:', ...causes].join('\n  '));
      process.exitCode = EXIT.noValidPlan;
      return;
    }
    const search = await findMargins({ busCase, plan: result.plan }, planner.solve.bind(planner), {
      risk,
      cuts: result.cuts,
      onTrial: (trial) => say(`  ${trialText(trial)}`),
    });
    if (search.status === 'not-enough') process.exitCode = EXIT.noValidPlan;
    else await output.write(writeCaseFile(search.best.busCase));
    say(marginFinding(search));
    if (search.status !== 'not-enough') return;
    for (const { message } of search.trials.findLast(({ plan }) => !plan)?.causes ?? []) say(`  ${message}`);
  } finally {
    planner.dispose();
  }
}

export function define(command: Command): void {
  command
    .description('print the case with the cheapest margins found with which its buses seldom run empty')
    .argument('<case>', 'the case file')
    .option('--out <file>', 'write the case here instead of printing it')
    .option('--risk <share>', 'the share of ordinary days on which a bus may run empty', readRisk, ACCEPTED_RISK)
    .option('--workers <n>', 'as in solve', numberIn({ min: 1, max: 64, whole: true }))
    .action(margins);
}
