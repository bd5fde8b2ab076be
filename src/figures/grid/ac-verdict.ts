import type { LowestVoltage } from '../../analysis/lowest-voltage';
import { TOLERANCE } from '../../audit/findings';
import type { Case } from '../../model/case';
import { dayTypesOf } from '../../model/days';
import { clockTime, formatPu } from '../format';
import { sentences } from '../names';

/** Losses only lower a voltage, so a valid plan can break no other limit once they count. */
export const failsUnderAc = ({ pu }: LowestVoltage, { grid }: Case) => !(pu >= grid.vMin - TOLERANCE.pu);

/** The voltage that heads the page, the report and the command. A breach is never rounded away. */
export function headlineVoltage(ac: LowestVoltage, busCase: Case): string {
  if (Number.isNaN(ac.pu)) return 'collapse';
  return formatPu(ac.pu, failsUnderAc(ac, busCase) ? busCase.grid.vMin : undefined);
}

/** Where and when the AC voltage is lowest, and whether that breaks the limit. */
export function acVerdict(ac: LowestVoltage, busCase: Case): string {
  const { id, busCase: dayCase } = dayTypesOf(busCase)[ac.day];
  const { scenarios, grid } = dayCase;
  const when = [
    `at ${clockTime(ac.minute)}`,
    ...(id === undefined ? [] : [`on day type ${id}`]),
    ...(scenarios.length > 1 ? [`in scenario ${scenarios[ac.scenario].name}`] : []),
  ].join(', ');
  return sentences(
    Number.isNaN(ac.pu)
      ? `By AC power flow, the feeder collapses ${when}.`
      : `By AC power flow, the lowest voltage is ${headlineVoltage(ac, busCase)}, at node ${ac.node} ${when}.`,
    failsUnderAc(ac, busCase) && `That breaks the limit of ${Number(grid.vMin.toFixed(5))} pu.`,
    failsUnderAc(ac, busCase) &&
      grid.model === 'linear' &&
      'The plan was made by linear power flow, which leaves out losses.',
  );
}
