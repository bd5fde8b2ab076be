import type { Command } from 'commander';
import { check } from '../../api';
import { formatJson } from '../../formats/tabular/json';
import { loadCase, loadPlan } from '../files';
import { claimOutput } from '../output';
import { EXIT, say } from '../streams';
import { voltageSummary } from '../voltage';

async function run(casePath: string, planPath: string): Promise<void> {
  const busCase = loadCase(casePath);
  const plan = loadPlan(planPath);
  const audit = check(busCase, plan);
  await claimOutput().write(formatJson(audit));

  if (audit.valid) {
    const { fails, words } = voltageSummary(busCase, plan);
    const verdict = fails ? 'fails under AC, though it keeps the rules of its case' : 'is valid';
    return say(`The plan ${verdict}, and costs ${audit.cost.total.toFixed(2)} ${busCase.currency} a day. ${words}`);
  }
  say('The plan is invalid:');
  for (const fault of audit.faults) say(`  ${fault.message}`);
  if (audit.faultCount > audit.faults.length) say(`  … and ${audit.faultCount - audit.faults.length} more like these.`);
  process.exitCode = EXIT.noValidPlan;
}

export function define(command: Command): void {
  command
    .description('replay a plan against its case, and print its true cost and the rules that it breaks')
    .argument('<case>', 'the case file')
    .argument('<plan>', 'the plan file')
    .action(run);
}
