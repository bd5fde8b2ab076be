import { Option, type Command } from 'commander';
import { runningBuses } from '../../analysis/fleet';
import { spareBuses } from '../../analysis/summary';
import { solvedDays } from '../../analysis/year';
import {
  solve,
  startWorkers,
  writePlan,
  type Case,
  type Effort,
  type Plan,
  type Progress,
  type SolveResult,
} from '../../api';
import { WORKER_COUNTS } from '../../api/planner';
import { DEADLINES } from '../../api/solve';
import { counted } from '../../formats/tabular/words';
import { EFFORTS, SEEDS } from '../../model/plan';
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

const LEAST_SECONDS = 0.001;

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
  const { plan } = result;
  if (!plan) {
    say(explainNoPlan(result));
    process.exitCode = EXIT.noValidPlan;
    return;
  }
  await output.write(writePlan(plan));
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

async function run(casePath: string, { out, workers, diesel, ...options }: Flags): Promise<void> {
  const { signal } = interruption();
  // The workers start up while the case is read.
  const endWorkers = startWorkers(workers);
  try {
    const busCase = loadCase(casePath);
    const output = claimOutput(out);
    let told: Plan | null = null;
    const onProgress = ({ plan }: Progress) => {
      if (plan && plan !== told) say(`${process.uptime().toFixed(1).padStart(5)} s  ${describePlan(plan, busCase)}`);
      told = plan;
    };
    const result = await solve(busCase, { ...options, workers, signal, onProgress });
    await writeOutcome(busCase, result, output);
    if (!diesel || result.status !== 'solved') return;

    const seconds = options.seconds && Math.max(LEAST_SECONDS, options.seconds - result.stats.totalMs / 1000);
    const rivals = await withDiesel({ busCase, plan: result.plan }, { seconds, workers, signal });
    if (rivals) say(describeComparison(rivals));
  } finally {
    endWorkers();
  }
}

export function define(command: Command): void {
  command
    .description('plan a case, and print the plan as JSON')
    .argument('<case>', 'the case file')
    .option('--out <file>', 'write the plan here instead of printing it')
    .option('--seed <n>', 'the same case, seed and effort give the same plan', numberIn(SEEDS), 1)
    .option('--workers <n>', "threads for the subproblems (default: by the machine's cores)", numberIn(WORKER_COUNTS))
    .addOption(new Option('--effort <level>', 'how much work to spend').choices(EFFORTS).default('normal'))
    .option('--seconds <n>', 'a deadline, which gives up repeatability', numberIn(DEADLINES))
    .option('--exact', 'go on to solve the whole problem as one MILP (small cases only)')
    .option('--no-diesel', 'do not plan the timetable again on diesel alone, to compare')
    .action(run);
}
