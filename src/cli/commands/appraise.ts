import type { Command } from 'commander';
import { businessCase, type Appraisal } from '../../analysis/appraisal';
import { holds, statedRisk } from '../../analysis/bad-day/risk';
import { finish } from '../../analysis/voltages';
import { appraise, check, InvalidPlanError } from '../../api';
import { cashFinding, noFuelType, paybackFinding } from '../../figures/plan/cash';
import { firstFuelType } from '../../model/diesel-only';
import { InputError } from '../../model/input-error';
import { describeComparison, termsOf, withDiesel, withTermOptions, type TermFlags } from '../diesel';
import { loadCase, loadPlan } from '../files';
import { claimOutput } from '../output';
import { EXIT, say } from '../streams';

/** Writes the appraisal as `written` has it, and says it in words. */
export async function writeAppraisal(
  casePath: string,
  planPath: string,
  flags: TermFlags & { out?: string },
  written: (appraisal: Appraisal) => string,
): Promise<void> {
  const own = { busCase: loadCase(casePath), plan: loadPlan(planPath) };
  if (!firstFuelType(own.busCase)) throw new InputError(noFuelType());
  const output = claimOutput(flags.out);
  const { valid, faults } = check(own.busCase, own.plan);
  if (!valid) throw new InvalidPlanError(faults);
  const rivals = await withDiesel(own);
  if (!rivals) {
    process.exitCode = EXIT.noValidPlan;
    return;
  }
  await output.write(
    written(await appraise(own.busCase, own.plan, { ...termsOf(flags), dieselPlan: rivals.diesel.plan })),
  );
  const business = businessCase(rivals, termsOf(flags));
  say(describeComparison(rivals));
  say(`${paybackFinding(business, holds(finish(statedRisk(own))))}. ${cashFinding(business, own.busCase)}`);
}

export function define(command: Command): void {
  withTermOptions(command)
    .description("print a plan's cash flow, present cost and payback against diesel as JSON")
    .argument('<case>', 'the case file')
    .argument('<plan>', 'the plan file')
    .action((casePath: string, planPath: string, flags: TermFlags) =>
      writeAppraisal(casePath, planPath, flags, (appraisal) => `${JSON.stringify(appraisal, null, 2)}\n`),
    );
}
