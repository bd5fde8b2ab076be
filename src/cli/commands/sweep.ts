import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  sweep,
  sweepCases,
  sweepInputs,
  toCsv,
  writePlan,
  type Case,
  type Effort,
  type Plan,
  type SweptPoint,
  type Vary,
} from '../../api';
import { WORKER_COUNTS } from '../../api/planner';
import { writeCaseFile } from '../../formats/files/case-file';
import { evenAxis, MOST_SCRIPTED_POINTS } from '../../insight/sweep';
import { isInRange } from '../../model/fields';
import { EFFORTS, SEEDS } from '../../model/plan';
import { SLIDERS } from '../../model/what-if/sliders';
import { fileError, loadCase } from '../files';
import { numberIn } from '../option-values';
import { claimOutput } from '../output';
import { EXIT, interruption, say } from '../streams';

interface Flags {
  vary: Vary;
  diesel: boolean;
  out?: string;
  plans?: string;
  seed: number;
  workers?: number;
  effort: Effort;
}

const INPUTS = Object.values(SLIDERS);
const DEFAULT_POINTS = 9;

/** Reads "pv-price=400:1200:9" or "battery=150,200,300". */
function addAxis(text: string, vary: Vary = {}): Vary {
  const [, id = text, given = ''] = /^([^=]*)=(.*)$/.exec(text) ?? [];
  const slider = INPUTS.find((input) => input.id === id);
  if (!slider) throw new InvalidArgumentError(`The inputs are ${INPUTS.map((input) => input.id).join(', ')}.`);
  if (id in vary) throw new InvalidArgumentError('Choose two different inputs.');
  const isRange = given.includes(':');
  const numbers = given.split(isRange ? ':' : ',').map((part) => (part.trim() ? Number(part) : NaN));
  if (!numbers.every(Number.isFinite) || (isRange && numbers.length > 3))
    throw new InvalidArgumentError(`Write ${id}=FROM:TO:POINTS, or list the values as in ${id}=10,20,50.`);
  if (!isRange) return { ...vary, [id]: numbers };
  const [from, to, count = DEFAULT_POINTS] = numbers;
  if (!isInRange(count, { min: 2, max: MOST_SCRIPTED_POINTS, whole: true }))
    throw new InvalidArgumentError(`Give a whole number of points from 2 to ${MOST_SCRIPTED_POINTS}.`);
  return { ...vary, [id]: evenAxis(slider, from, to, count).values };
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
    await planOutput.write(writePlan(plan));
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

async function run(casePath: string, { out, plans, ...options }: Flags): Promise<void> {
  const busCase = loadCase(casePath);
  const planned = sweepCases(busCase, options.vary);
  const names = planned.map(({ values }) =>
    Object.entries(values)
      .map((pair) => pair.join('='))
      .join('_'),
  );
  const casesByName = new Map(planned.map((point, index) => [names[index], point.busCase]));
  const outputs = claimOutputs({ out, plans }, casesByName);

  const stopper = interruption();
  const done = new Set<number>();
  let saving = Promise.resolve();
  function onPoint({ plan, status, message }: SweptPoint, index: number): void {
    const lead = done.has(index) ? "With another point's plan" : `${done.add(index).size}/${planned.length}`;
    const result = plan ? `${plan.cost.total.toFixed(2)} ${busCase.currency} a day` : `${status}. ${message}`;
    say(`${lead}  ${names[index].replaceAll('_', ' ')}: ${result}`);
    if (!plan) return;
    saving = saving.then(() => outputs.savers?.get(names[index])?.(plan));
    saving.catch(() => stopper.abort());
  }

  const { points, table } = await sweep(busCase, { ...options, onPoint, signal: stopper.signal });
  await saving;
  await outputs.table.write(toCsv(table));
  for (const note of table.notes) say(note);
  if (!points.some(({ plan }) => plan)) process.exitCode = EXIT.noValidPlan;
}

export function define(command: Command): void {
  const inputs = sweepInputs.map(({ id, unit, hint }) => `  ${id.padEnd(19)}${unit.padEnd(11)}${hint}`);
  command
    .description('plan a case over a range of one input or two, and print a row of CSV for each point')
    .argument('<case>', 'the case file')
    .requiredOption('--vary <input=values>', 'as in pv-price=400:1200:9 or battery=150,200; twice for a map', addAxis)
    .option('--out <file>', 'write the table here instead of printing it')
    .option('--plans <folder>', "also write each point's case and plan here")
    .addOption(new Option('--effort <level>', 'how much work to spend on a point').choices(EFFORTS).default('quick'))
    .option('--seed <n>', 'as in solve', numberIn(SEEDS), 1)
    .option('--workers <n>', 'as in solve', numberIn(WORKER_COUNTS))
    .option('--no-diesel', 'do not plan each point on diesel alone, and leave that column empty')
    .addHelpText('after', `\nInputs:\n${inputs.join('\n')}`)
    .action(run);
}
