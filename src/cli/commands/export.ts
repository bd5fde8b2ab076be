import { Argument, type Command } from 'commander';
import { auditPlan } from '../../audit/audit';
import { exportPlan } from '../../formats/exports/export-plan';
import { PLAN_TABLES, type PlanTable } from '../../formats/exports/kinds';
import { checkWritable, loadCase, loadPlan, writeResult } from '../files';
import { say } from '../streams';

function exportTable(kind: PlanTable, casePath: string, planPath: string, { out }: { out?: string }): void {
  checkWritable(out);
  const [busCase, plan] = [loadCase(casePath), loadPlan(planPath)];
  const { csv, notes } = exportPlan(kind, busCase, plan);
  writeResult(csv, out);
  for (const note of notes) say(note);
  if (!auditPlan(busCase, plan).valid) say('Warning: the plan breaks rules of this case. "busbar check" lists them.');
}

export function define(command: Command): void {
  command
    .description("print one of a plan's tables as CSV")
    .addArgument(new Argument('<kind>', 'what to print').choices(Object.keys(PLAN_TABLES)))
    .argument('<case>', 'the case file')
    .argument('<plan>', 'the plan file')
    .option('--out <file>', 'write it here instead of printing it')
    .action(exportTable);
}
