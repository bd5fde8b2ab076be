import type { Command } from 'commander';
import { BAD_DAY_RANGES, USUAL_BAD_DAY } from '../../analysis/bad-day/drawn-days';
import { badDay } from '../../api';
import {
  gravestDayType,
  lateFinding,
  morningFinding,
  reserveFinding,
  worstBusFinding,
} from '../../figures/explore/bad-day';
import { gravestLoss, lossFinding, spareFinding } from '../../figures/explore/charger-out';
import { sentences } from '../../figures/names';
import { formatJson } from '../../formats/tabular/json';
import { SEEDS } from '../../model/plan';
import { loadCase, loadPlan } from '../files';
import { numberIn } from '../option-values';
import { claimOutput } from '../output';
import { say } from '../streams';

interface Flags {
  out?: string;
  days: number;
  seed: number;
  moreEnergy: number;
  timeSpread: number;
  celsius?: number;
  steadyEnergy?: boolean;
  asPlanned?: boolean;
  chargerOut?: boolean;
}

async function run(casePath: string, planPath: string, { out, days, seed, celsius, ...flags }: Flags): Promise<void> {
  const [busCase, plan] = [loadCase(casePath), loadPlan(planPath)];
  const output = claimOutput(out);
  const options = {
    ...{ days, seed, celsius },
    moreEnergyPercent: flags.moreEnergy,
    timeSpreadPercent: flags.timeSpread,
    energyVaries: !flags.steadyEnergy,
    chargesLonger: !flags.asPlanned,
  };
  const result = badDay(busCase, plan, { ...options, chargerOut: flags.chargerOut });
  const { chargerOut } = result;
  await output.write(formatJson(result));

  // A bus and a trip belong to one day type.
  const { day, part = result } = gravestDayType(result) ?? {};
  if (day !== undefined) say(`${reserveFinding(result)}.\nOn the day type ${day} alone:`);
  say(sentences(`${reserveFinding(part)}.`, worstBusFinding(part)));
  say(`${morningFinding(part)}.\n${lateFinding(part)}.`);
  if (!chargerOut) return;
  const loss = gravestLoss(chargerOut);
  const pin = loss && `To pin it, put ${JSON.stringify(loss.spare.pin)} in the case's "fixed.sites".`;
  say(sentences(`${lossFinding(busCase, chargerOut)}.`, loss && spareFinding(busCase, loss), pin));
}

export function define(command: Command): void {
  const [usual, ranges] = [USUAL_BAD_DAY, BAD_DAY_RANGES];
  command
    .description('run a plan on days of late trips and higher consumption, and print what goes wrong as JSON')
    .argument('<case>', 'the case file')
    .argument('<plan>', 'the plan file')
    .option('--out <file>', 'write the result here instead of printing it')
    .option('--days <n>', 'how many days to draw', numberIn(ranges.days), usual.days)
    .option('--seed <n>', 'the same seed gives the same days', numberIn(SEEDS), usual.seed)
    .option(
      '--more-energy <percent>',
      'consumption above the plan, on average',
      numberIn(ranges.moreEnergyPercent),
      usual.moreEnergyPercent,
    )
    .option(
      '--time-spread <percent>',
      "the standard deviation of a trip's time",
      numberIn(ranges.timeSpreadPercent),
      usual.timeSpreadPercent,
    )
    .option('--celsius <degrees>', "the temperature outside (default: the case's)", numberIn(ranges.celsius))
    .option('--steady-energy', 'do not vary the consumption by day, bus and trip')
    .option('--as-planned', 'give each bus its planned charging and no more')
    .option('--charger-out', 'also lose each charger in turn, and say how many buses that strands')
    .action(run);
}
