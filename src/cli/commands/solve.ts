import { Option, type Command } from 'commander';
import { createNodePlanner } from '../../../workers/node';
import { runningBuses } from '../../analysis/fleet';
import { spareBuses } from '../../analysis/summary';
import { solvedDays } from '../../analysis/year';
import { writePlanFile } from '../../formats/files/case-file';
import { counted } from '../../formats/tabular/words';
import type { Case } from '../../model/case';
import { InputError } from '../../model/input-error';
import type { Plan } from '../../model/plan';
import { EFFORTS, type Effort, type SolveEvent, type SolveResult } from '../../solver/types';
import { describeComparison, withDiesel } from '../diesel';
import { loadCase } from '../files';
import { numberIn } from '../option-values';
import { claimOutput, type Output } from '../output';
import { EXIT, interruption, say } from '../streams';
import { voltageSummary } from '../voltage';

interface Flags {
  out?: string;
  seed: number;
  workers?: number;
  effort: Effort;
  seconds?: number;
  exact?: boolean;
  diesel: boolean;
}

const MOST_WORKERS = 64;

function describePlan(plan: Plan, busCase: Case): string {
  const spares = Number(spareBuses(busCase, plan).toFixed(2));
  const fleet = `${counted(runningBuses(busCase, plan), 'bus', 'buses')}${spares ? ` and ${spares} spare` : ''}`;
  return `${fleet}, ${counted(plan.chargers.length, 'charger')}, ${plan.cost.total.toFixed(2)} ${busCase.currency} a day`;
}

function describeDays(busCase: Case, plan: Plan): string {
  if (!busCase.days) return '';
  const lines = solvedDays({ busCase, plan }).map(
    (day) =>
      `${day.id}: ${counted(day.daysAYear, 'day')} a year, ${counted(day.busCase.trips.length, 'trip')}, ${counted(day.plan.buses.length, 'bus', 'buses')}`,
  );
  return ['', ...lines].join('\n  ');
}

function explainNoPlan(result: SolveResult): string {
  if (!('causes' in result)) return 'Stopped before any plan was found. One may still exist: allow more time.';
  const heading =
    result.status === 'impossible' ? 'This case has no plan:' : 'No plan was found, though one may exist:';
  return [heading, ...result.causes.map((cause) => cause.message)].join('\n  ');
}

async function writeOutcome(busCase: Case, result: SolveResult, output: Output): Promise<void> {
  if (result.status === 'refused') throw new InputError(result.causes.map((cause) => cause.message).join('\n'));
  const { plan } = result;
  if (!plan) {
    say(explainNoPlan(result));
    process.exitCode = EXIT.noValidPlan;
    return;
  }
  await output.write(writePlanFile(plan));
  if (result.status === 'stopped' && result.error) say(`The solver failed: ${result.error}`);
  const bound =
    plan.lowerBound === null
      ? ''
      : ` No plan can cost less than ${(Math.floor(plan.lowerBound * 100) / 100).toFixed(2)}.`;
  const { fails, words } = voltageSummary(busCase, plan);
  const outcome = result.status === 'stopped' ? 'Stopped early, with the best plan so far' : 'Done';
  say(
    `${outcome}${fails ? ', but it fails under AC' : ''}: ${describePlan(plan, busCase)}.${bound}${describeDays(busCase, plan)}\n${words}`,
  );
}

async function solve(casePath: string, { out, workers, diesel, ...options }: Flags): Promise<void> {
  const { signal } = interruption();
  // The workers start up while the case is read.
  const planner = createNodePlanner(workers);
  try {
    const busCase = loadCase(casePath);
    const output = claimOutput(out);
    const onEvent = (event: SolveEvent) => {
      if (event.kind === 'plan')
        say(`${process.uptime().toFixed(1).padStart(5)} s  ${describePlan(event.plan, busCase)}`);
    };
    const result = await planner.solve(busCase, options, { onEvent, signal });
    await writeOutcome(busCase, result, output);
    if (!diesel || result.status !== 'solved') return;

    const seconds = options.seconds && Math.max(0, options.seconds - result.stats.totalMs / 1000);
    const rivals = await withDiesel({ busCase, plan: result.plan }, (dieselCase) =>
      planner.solve(dieselCase, { seconds }, { signal }),
    );
    if (rivals) say(describeComparison(rivals));
  } finally {
    planner.dispose();
  }
}

export function define(command: Command): void {
  command
    .description('plan a case, and print the plan as JSON')
    .argument('<case>', 'the case file')
    .option('--out <file>', 'write the plan here instead of printing it')
    .option(
      '--seed <n>',
      'the same case, seed and effort give the same plan',
      numberIn({ min: 0, max: 2 ** 32 - 1, whole: true }),
      1,
    )
    .option(
      '--workers <n>',
      "threads for the subproblems (default: by the machine's cores)",
      numberIn({ min: 1, max: MOST_WORKERS, whole: true }),
    )
    .addOption(new Option('--effort <level>', 'how much work to spend').choices(EFFORTS).default('normal'))
    .option('--seconds <n>', 'a deadline, which gives up repeatability', numberIn({ above: 0, max: 1_000_000 }))
    .option('--exact', 'go on to solve the whole problem as one MILP (small cases only)')
    .option('--no-diesel', 'do not plan the timetable again on diesel alone, to compare')
    .action(solve);
}
