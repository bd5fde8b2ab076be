// One solve in a process of its own, so that its time starts cold and its peak memory is its own.
// Usage: node measure-solve.js MASTER_ENTRY CASE WORKERS
import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { readCaseFile } from '../src/formats/files/case-file';
import type { Plan } from '../src/model/plan';
import type { SolveStats } from '../src/solver/types';
import { createNodePlanner } from '../workers/node';

export interface Measured {
  status: string;
  plan: Plan | null;
  /** From the start of the process. */
  firstPlanSeconds: number | null;
  endSeconds: number;
  peakMb: number;
  stats: SolveStats;
}

/** On Linux the kernel's own figure starts from the parent's size, so the process's high-water mark is read instead. */
function peakKb(): number {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

const [masterEntry, casePath, workers] = process.argv.slice(2);
const planner = createNodePlanner(Number(workers) || undefined, pathToFileURL(masterEntry));
let firstPlanSeconds: number | null = null;
const { status, plan, stats } = await planner.solve(
  readCaseFile(readFileSync(casePath)),
  {},
  { onEvent: ({ kind }) => kind === 'plan' && (firstPlanSeconds ??= process.uptime()) },
);
const measured: Measured = {
  status,
  plan,
  firstPlanSeconds,
  endSeconds: process.uptime(),
  peakMb: peakKb() / 1024,
  stats,
};
planner.dispose();
console.log(JSON.stringify(measured));
