import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { createNodePlanner } from '../../../workers/node';
import { writeCaseFile, writePlanFile } from '../../formats/case-file';
import { toCsv } from '../../model/csv-out';
import { isInRange } from '../../model/fields';
import { NEUTRAL_LEVELS } from '../../model/levels';
import { SLIDERS } from '../../model/what-if/sliders';
import * as sweeps from '../../insight/sweep';
import { sweepTable } from '../../insight/sweep-table';
import { EFFORTS, type Effort } from '../../solver/types';
import { checkWritable, fileError, loadCase, writeResult } from '../files';
import { numberIn } from '../option-values';
import { EXIT, say } from '../streams';

interface Flags {
  vary: sweeps.SweepAxis[];
  out?: string;
  plans?: string;
  seed: number;
  workers?: number;
  effort: Effort;
}

const INPUTS = Object.values(SLIDERS);
const DEFAULT_POINTS = 9;

/** Reads "pv-price=400:1200:9" or "battery=150,200,300". */
function addAxis(text: string, axes: sweeps.SweepAxis[] = []): sweeps.SweepAxis[] {
  const [, id = text, given = ''] = /^([^=]*)=(.*)$/.exec(text) ?? [];
  const slider = INPUTS.find((input) => input.id === id);
  if (!slider) throw new InvalidArgumentError(`The inputs are ${INPUTS.map((input) => input.id).join(', ')}.`);
  const isRange = given.includes(':');
  const numbers = given.split(isRange ? ':' : ',').map((part) => (part.trim() ? Number(part) : NaN));
  if (!numbers.every(Number.isFinite) || (isRange && numbers.length > 3))
    throw new InvalidArgumentError(`Write ${id}=FROM:TO:POINTS, or list the values as in ${id}=10,20,50.`);
  if (!isRange) return [...axes, { slider, values: numbers }];
  const [from, to, count = DEFAULT_POINTS] = numbers;
  if (!isInRange(count, { min: 2, max: sweeps.MOST_SWEEP_POINTS, whole: true }))
    throw new InvalidArgumentError(`Give a whole number of points from 2 to ${sweeps.MOST_SWEEP_POINTS}.`);
  return [...axes, sweeps.evenAxis(slider, from, to, count)];
}

function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw fileError('write', path, error);
  }
}

async function sweep(casePath: string, { vary: axes, out, plans, workers, ...options }: Flags): Promise<void> {
  checkWritable(out);
  const busCase = loadCase(casePath);
  const start = { base: busCase, busCase, levels: NEUTRAL_LEVELS };
  const planned = sweeps.sweepPoints(start, axes);
  if (plans) makeFolder(plans);

  let doneCount = 0;
  function report(lead: string, index: number, { plan, status, message }: sweeps.SweepOutcome): void {
    const { values, state } = planned[index];
    const settings = axes.map(({ slider }, axis) => `${slider.id}=${values[axis]}`);
    const result = plan ? `${plan.cost.total.toFixed(2)} ${busCase.currency} a day` : `${status}. ${message}`;
    say(`${lead}  ${settings.join(' ')}: ${result}`);
    if (!plans || !plan) return;
    writeResult(writeCaseFile(state.busCase), join(plans, `${settings.join('_')}.case.json`));
    writeResult(writePlanFile(plan), join(plans, `${settings.join('_')}.plan.json`));
  }

  // Ctrl-C ends the sweep, not the process, so that the points so far are still written.
  const interruption = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => interruption.abort());
  const planner = createNodePlanner(workers);
  try {
    const settings: sweeps.SweepSettings = {
      ...options,
      onPoint: (index, outcome) => report(`${++doneCount}/${planned.length}`, index, outcome),
      onBetter: (index, outcome) => report("With another point's plan", index, outcome),
      signal: interruption.signal,
    };
    const points = await sweeps.runSweep(start, axes, planner.solve.bind(planner), settings);
    const { header, rows } = sweepTable(axes, points);
    writeResult(toCsv(header, rows), out);
    if (!points.some(({ outcome }) => outcome?.plan)) process.exitCode = EXIT.noValidPlan;
  } finally {
    planner.dispose();
  }
}

export function define(command: Command): void {
  const inputs = INPUTS.map(({ id, unit, hint }) => `  ${id.padEnd(19)}${unit.padEnd(11)}${hint}`);
  command
    .description('plan a case over a range of one input or two, and print a row of CSV for each point')
    .argument('<case>', 'the case file')
    .requiredOption('--vary <input=values>', 'as in pv-price=400:1200:9 or battery=150,200; twice for a map', addAxis)
    .option('--out <file>', 'write the table here instead of printing it')
    .option('--plans <folder>', "also write each point's case and plan here")
    .addOption(new Option('--effort <level>', 'how much work to spend on a point').choices(EFFORTS).default('quick'))
    .option('--seed <n>', 'as in solve', numberIn({ min: 0, max: 2 ** 32 - 1, whole: true }), 1)
    .option('--workers <n>', 'as in solve', numberIn({ min: 1, max: 64, whole: true }))
    .addHelpText('after', `\nInputs:\n${inputs.join('\n')}`)
    .action(sweep);
}
