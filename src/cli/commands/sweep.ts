import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { createNodePlanner } from '../../../workers/node';
import { NOT_STAGES } from '../../figures/explore/sweep-lines';
import { writeCaseFile, writePlanFile } from '../../formats/files/case-file';
import { toCsv } from '../../model/csv-out';
import type { Case } from '../../model/case';
import { isInRange } from '../../model/fields';
import { NEUTRAL_LEVELS } from '../../model/levels';
import type { Plan } from '../../model/plan';
import { SLIDERS } from '../../model/what-if/sliders';
import * as sweeps from '../../insight/sweep';
import { sweepTable } from '../../insight/sweep-table';
import { EFFORTS, type Effort } from '../../solver/types';
import { fileError, loadCase } from '../files';
import { numberIn } from '../option-values';
import { claimOutput } from '../output';
import { EXIT, interruption, say } from '../streams';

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

/** Returns the outermost folder that it had to make. */
function makeFolder(path: string): string | undefined {
  try {
    return mkdirSync(path, { recursive: true });
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** Returns what writes a point's two files. */
function claimPoint(stem: string, busCase: Case): (plan: Plan) => Promise<void> {
  const caseOutput = claimOutput(`${stem}.case.json`, { flag: '--plans', isForCase: true });
  const planOutput = claimOutput(`${stem}.plan.json`, { flag: '--plans' });
  caseOutput.check(writeCaseFile(busCase));
  return async (plan) => {
    await caseOutput.write(writeCaseFile(busCase));
    await planOutput.write(writePlanFile(plan));
  };
}

/** Every file that the sweep may write. A refusal leaves no new folder behind. */
function claimOutputs({ out, plans }: Pick<Flags, 'out' | 'plans'>, casesByName: Map<string, Case>) {
  if (!plans) return { table: claimOutput(out) };
  const newFolder = makeFolder(plans);
  try {
    const savers = new Map([...casesByName].map(([name, busCase]) => [name, claimPoint(join(plans, name), busCase)]));
    return { savers, table: claimOutput(out) };
  } catch (error) {
    if (newFolder) rmSync(newFolder, { recursive: true });
    throw error;
  }
}

async function sweep(casePath: string, { vary: axes, out, plans, workers, ...options }: Flags): Promise<void> {
  const busCase = loadCase(casePath);
  const start = { base: busCase, busCase, levels: NEUTRAL_LEVELS };
  const planned = sweeps.sweepPoints(start, axes);
  const names = planned.map(({ values }) => axes.map(({ slider }, axis) => `${slider.id}=${values[axis]}`).join('_'));
  const casesByName = new Map(planned.map(({ state }, index) => [names[index], state.busCase]));
  const { table, savers } = claimOutputs({ out, plans }, casesByName);

  const stopper = interruption();
  let doneCount = 0;
  let saving = Promise.resolve();
  function report(lead: string, index: number, { plan, status, message }: sweeps.SweepOutcome): void {
    const result = plan ? `${plan.cost.total.toFixed(2)} ${busCase.currency} a day` : `${status}. ${message}`;
    say(`${lead}  ${names[index].replaceAll('_', ' ')}: ${result}`);
    if (!plan) return;
    saving = saving.then(() => savers?.get(names[index])?.(plan));
    saving.catch(() => stopper.abort());
  }

  const planner = createNodePlanner(workers);
  try {
    const settings: sweeps.SweepSettings = {
      ...options,
      onPoint: (index, outcome) => report(`${++doneCount}/${planned.length}`, index, outcome),
      onBetter: (index, outcome) => report("With another point's plan", index, outcome),
      signal: stopper.signal,
    };
    const points = await sweeps.runSweep(start, axes, planner.solve.bind(planner), settings);
    await saving;
    const { header, rows } = sweepTable(axes, points);
    await table.write(toCsv(header, rows));
    if (axes.some(({ slider }) => slider.id === SLIDERS.electricBuses.id)) say(NOT_STAGES);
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
