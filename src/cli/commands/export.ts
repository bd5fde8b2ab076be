import { Argument, Option, type Command } from 'commander';
import { BASELINE_IDS } from '../../analysis/baselines';
import { check, lpModel, table, toCsv } from '../../api';
import { cashCsv } from '../../figures/plan/cash';
import { PLAN_TABLES, type PlanTable } from '../../formats/files/exports/kinds';
import type { VoltageOptions } from '../../formats/files/exports/tables';
import { InputError } from '../../model/input-error';
import { withTermOptions, type TermFlags } from '../diesel';
import { loadCase, loadPlan } from '../files';
import { claimOutput } from '../output';
import { EXIT, say } from '../streams';

type Flags = TermFlags & VoltageOptions & { out?: string };

async function exportTable(
  kind: PlanTable | 'cash-flow',
  casePath: string,
  planPath: string | undefined,
  flags: Flags,
): Promise<void> {
  if (planPath === undefined) throw new InputError(`Name the plan too: busbar export ${kind} CASE PLAN.`);
  if (kind === 'cash-flow') return (await import('./appraise')).writeAppraisal(casePath, planPath, flags, cashCsv);
  const [busCase, plan] = [loadCase(casePath), loadPlan(planPath)];
  const output = claimOutput(flags.out);
  const made = table(kind, busCase, plan, { model: flags.model, baseline: flags.baseline });
  await output.write(toCsv(made));
  for (const note of made.notes) say(note);
  if (check(busCase, plan).valid) return;
  say('The table was written, but the plan breaks rules of this case. "busbar check" lists them.');
  process.exitCode = EXIT.noValidPlan;
}

async function exportModel(casePath: string, planPath: string | undefined, out?: string): Promise<void> {
  const [busCase, plan] = [loadCase(casePath), planPath === undefined ? undefined : loadPlan(planPath)];
  const output = claimOutput(out);
  await output.write(await lpModel(busCase, plan));
}

export function define(command: Command): void {
  withTermOptions(command)
    .description("print one of a plan's tables as CSV, or the exact model in LP format")
    .addArgument(new Argument('<kind>', 'what to print').choices([...Object.keys(PLAN_TABLES), 'cash-flow', 'lp']))
    .argument('<case>', 'the case file')
    .argument('[plan]', 'the plan file; lp can do without one for a small case')
    .option('--out <file>', 'write it here instead of printing it')
    .addOption(
      new Option('--model <model>', "for voltages: the power flow, if not the case's own").choices(['linear', 'ac']),
    )
    .addOption(new Option('--baseline <name>', 'for voltages: a baseline in place of the plan').choices(BASELINE_IDS))
    .action((kind: PlanTable | 'cash-flow' | 'lp', casePath: string, planPath: string | undefined, flags: Flags) => {
      if (kind !== 'cash-flow' && (flags.years ?? flags.grant) !== undefined)
        throw new InputError('--years and --grant are only for cash-flow. Leave them out.');
      if (kind !== 'voltages' && (flags.model ?? flags.baseline))
        throw new InputError(`--${flags.model ? 'model' : 'baseline'} is only for "export voltages". Leave it out.`);
      return kind === 'lp' ? exportModel(casePath, planPath, flags.out) : exportTable(kind, casePath, planPath, flags);
    });
}
