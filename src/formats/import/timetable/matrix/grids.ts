import { DAY_MINUTES } from '../../../../model/time';
import { daysOf, dayWordsOf } from '../../../tabular/day-types';
import { plain } from '../../../tabular/headers';
import { isNumeric } from '../../../tabular/numbers';
import { isTitle, type Row } from '../../../tabular/types';
import { isDistance, isNoCall, labelOf, minuteOf, stopIn, type TimeStyle } from './cells';

/** One table of a printed timetable. `head` holds the rows above its times, and `body` the rest. */
export interface Grid {
  titles: string[];
  head: Row[];
  body: Row[];
}

const ENDS_OF_A_TRIP =
  /^(from|to|start|end|dep|arr|begin|leaves|ab|an|avg|ank|von|bis|valid)(art(ure|s)?|ival|ives?|fahrt|unft|ang|omst)?(time|from|to)?$/;
const LONGEST_HOP_MINUTES = 180;

const headerOf = ({ head }: Grid) =>
  head.findLast(({ cells }) => !isDistance(cells[0]) || !cells.some(isNumeric))?.cells ?? [];

function headingsOfTimes(grid: Grid, { isTime }: TimeStyle): string[] {
  return headerOf(grid).filter(
    (heading, column) => !isDistance(heading) && grid.body.some(({ cells }) => isTime(cells[column])),
  );
}

/** Whether the stops run across the top: the headings of the times are names, and no column lists others. */
function isAcross(grid: Grid, style: TimeStyle): boolean {
  const headings = headingsOfTimes(grid, style);
  const names = headings.filter(
    (heading) => /\p{L}{2}/u.test(heading) && !/^(\p{L}+ ?)?\d+$/u.test(heading) && !daysOf(heading),
  );
  const listsNames = (column: number) => grid.body.some((row) => !isTitle(row) && stopIn([row.cells[column] ?? '']));
  return (
    new Set(names).size > 1 &&
    names.length > headings.length / 2 &&
    headerOf(grid).every((heading, column) => labelOf(heading) || headings.includes(heading) || !listsNames(column))
  );
}

function transposed(grid: Grid): Grid {
  const distances = grid.head.find(({ cells }) => isDistance(cells[0]) && cells.some(isNumeric))?.cells;
  const rows = headerOf(grid).map((heading, column) => ({
    line: grid.body[0].line,
    cells: [heading, distances?.[column] ?? '', ...grid.body.map(({ cells }) => cells[column] ?? '')],
  }));
  const labelled = rows.filter(({ cells: [heading] }) => labelOf(heading) || isDistance(heading));
  const stops = rows.filter(
    (row) => row.cells[0] && !labelled.includes(row) && row.cells.slice(2).some((cell) => /^\d/.test(cell)),
  );
  return { titles: grid.titles, head: [{ line: 0, cells: ['Stop', distances?.[0] ?? ''] }, ...labelled], body: stops };
}

/** Whether the stops that follow are those of other trips, such as the way back, and not later ones of the same trips. */
function startsAnew(before: Row[], between: Row[], [next, afterNext]: Row[]): boolean {
  const [last, beforeLast] = before.toReversed();
  if (!beforeLast) return false;
  const hops = next.cells
    .map((cell, column) => (minuteOf(cell) - minuteOf(last.cells[column]) + DAY_MINUTES) % (DAY_MINUTES / 2))
    .filter((hop) => !Number.isNaN(hop));
  const goesOn = hops.filter((hop) => hop > LONGEST_HOP_MINUTES).length <= hops.length / 2;
  const isSame = (a: Row, b: Row | undefined) => stopIn(a.cells) === stopIn(b?.cells ?? []);
  const isSeen = stopIn(next.cells) !== '' && before.some((row) => isSame(row, next));
  if (!between.length) return (isSeen && !goesOn) || (isSame(last, next) && isSame(beforeLast, afterNext));
  const isHeaded = between.some(
    ({ cells }) => dayWordsOf(cells[0]) || cells.some(isDistance) || /^(stop|station)/i.test(cells[0]),
  );
  return isSeen || !goesOn || isHeaded;
}

/** A sheet's grids, each with its stops down the side. None if it has a row for each trip's departure and arrival. */
export function gridsOf(rows: Row[], style: TimeStyle): Grid[] {
  const timed = rows.filter(style.hasTimes);
  const grids: (Grid & { isAcross?: boolean })[] = [];
  let between: Row[] = [];
  let timedCount = 0;
  for (const row of rows) {
    if (!style.hasTimes(row)) {
      between.push(row);
      continue;
    }
    let grid = grids.at(-1);
    const others = between.filter((each) => !isTitle(each));
    const following = timed.slice(timedCount, ++timedCount + 1);
    if (!grid || (grid.isAcross ? between.length : startsAnew(grid.body, between, following))) {
      const titles = between.filter(isTitle).map(({ cells }) => cells.join(''));
      grids.push((grid = { titles, head: others.length ? others : (grid?.head ?? []), body: [row] }));
      grid.isAcross = isAcross({ ...grid, body: following }, style);
    } else {
      // A stop that no trip calls at keeps its distance, and a row of other text is refused later.
      grid.body.push(...others.filter(({ cells }) => !labelOf(cells[0]) || cells.slice(1).every(isNoCall)), row);
    }
    between = [];
  }
  // Rows that describe the trips may also stand below them.
  const last = grids.at(-1);
  if (last && !last.isAcross)
    last.head = [...between.filter((row) => !isTitle(row) && labelOf(row.cells[0])), ...last.head];
  const isTripARow = grids.some((grid) => {
    const headings = headingsOfTimes(grid, style).map(plain);
    return new Set(headings).size > 1 && headings.some((heading) => ENDS_OF_A_TRIP.test(heading));
  });
  return isTripARow ? [] : grids.map((grid) => (grid.isAcross ? transposed(grid) : grid));
}
