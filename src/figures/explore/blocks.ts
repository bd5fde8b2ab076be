import { greatest } from 'd3-array';
import { searchSpread } from '../../analysis/real-difference';
import type { BlockStudy, Obstacle, StuckBlock } from '../../insight/blocks';
import { busTypesOf, typeOfBus } from '../../model/bus-types';
import type { Case } from '../../model/case';
import { dayPlansOf } from '../../model/days';
import type { Solved } from '../../model/plan';
import type { SolveResult } from '../../solver/types';
import { clockTime, formatCount, formatKm, formatKwh, formatMoney, formatNumber } from '../format';
import type { Sheet } from '../kit/sheet';
import { sentences } from '../names';
import { withoutPlan } from './verdicts';

const MOST_ROWS = 50;

/** The reason, and its figures. */
function obstacleCells(obstacle: Obstacle): [string, string] {
  if (obstacle.kind !== 'battery')
    return [obstacle.kind === 'over a day' ? 'Over 24 hours' : 'Kept for other bus types', ''];
  const { emptyByMinute, neededKwh, usableKwh } = obstacle;
  const need = `Needs ${formatKwh(neededKwh)}, can use ${formatKwh(usableKwh)}`;
  return [`Battery too low by ${clockTime(emptyByMinute)}`, neededKwh > usableKwh ? need : ''];
}

function slackNote({ rules }: Case, { linkCount, tightCount }: BlockStudy): string | false {
  const links = formatCount(linkCount, rules.keepBlocks ? 'kept link' : 'link');
  const asked = rules.recoveryShare ? 'layover and recovery time' : 'layover';
  return (
    linkCount > 0 &&
    sentences(
      `Of the ${links} from trip to trip, ${tightCount ? formatNumber(tightCount, 0) : 'none'} ${tightCount > 1 ? 'have' : 'has'} less slack than this case’s ${asked}.`,
      tightCount > 0 && 'A kept link is run all the same, so keeping blocks can also save.',
    )
  );
}

/** Which of the operator's blocks no electric bus can run, and why. */
export function blocksSheet(busCase: Case, study: BlockStudy): Sheet {
  const { stuck, blockCount } = study;
  const blocks = formatCount(blockCount, 'block');
  const cellsOf = ({ block, days, routes, start, end, km, obstacle }: StuckBlock) => [
    block,
    [`${clockTime(start)} to ${clockTime(end)}`, ...days].join(', '),
    routes.join(', '),
    km,
    ...obstacleCells(obstacle),
  ];
  return {
    name: 'todays-blocks',
    title: stuck.length
      ? `No electric bus can run ${stuck.length} of today’s ${blocks}`
      : `Batteries rule out none of today’s ${blocks}`,
    note: sentences(
      'That is with the fastest charger to itself at every site where a bus has time.',
      slackNote(busCase, study),
      stuck.length > MOST_ROWS && `The first ${MOST_ROWS} are listed.`,
    ),
    columns: [
      { label: 'Block' },
      { label: 'When', under: true },
      { label: 'Routes' },
      { label: 'Length', unit: 'km', format: formatKm },
      { label: 'Why' },
      { label: 'Energy', under: true },
    ],
    rows: stuck.slice(0, MOST_ROWS).map((block) => ({ cells: cellsOf(block) })),
  };
}

function fleetText({ busCase, plan }: Solved): string {
  const { buses } = greatest(dayPlansOf(plan), (day) => day.buses.length) ?? plan;
  const types = busTypesOf(busCase);
  const onFuel = buses.filter((bus) => typeOfBus(types, bus)?.isFuel).length;
  return formatCount(buses.length, 'bus', 'buses') + (onFuel ? ` (${onFuel} diesel)` : '');
}

/** What a solve of `rival`, with its blocks kept or freed, shows beside the plan on screen. */
export function blocksVerdict(shown: Solved, rival: Case, result: SolveResult): string {
  if (!result.plan) return withoutPlan(result, rival.rules.keepBlocks ? 'today’s blocks' : 'free blocks');
  const other = { busCase: rival, plan: result.plan };
  const [kept, free] = rival.rules.keepBlocks ? [other, shown] : [shown, other];
  const extra = kept.plan.cost.total - free.plan.cost.total;
  const subject = `Keeping ${kept.busCase.rules.keepBlocks === 'through' ? 'the through trips' : 'today’s blocks'}`;
  const money = formatMoney(Math.abs(extra), rival.currency);
  return sentences(
    Math.abs(extra) <= searchSpread([kept.plan, free.plan])
      ? `${subject} costs the same as free blocks, as far as two searches can tell.`
      : `${subject} costs ${money} a day ${extra > 0 ? 'more' : 'less'} than free blocks.`,
    `It takes ${fleetText(kept)}${rival.days ? ' on the busiest day' : ''}, against ${fleetText(free)}.`,
  );
}
