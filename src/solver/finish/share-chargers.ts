import { least } from 'd3-array';
import { range, sumOf } from '../numbers';

/** What one bus must get in one interval. */
export interface Job {
  stay: number;
  kwh: number;
  /** The charger that it is still plugged into, if any. */
  pluggedInto?: number;
  /** Whether it charges again later in its stay. */
  goesOn: boolean;
}

/** A part of an interval, from 0 to 1, that a bus spends on a charger. */
export interface Turn {
  stay: number;
  charger: number;
  from: number;
  until: number;
  kwh: number;
}

/** A stretch of one charger's time, at `kwh` per whole interval. */
type Piece = Omit<Turn, 'stay'>;

const ROUNDING_KWH = 1e-5;
const NO_CHARGER = -1;

/**
 * Turns for one interval, such that no bus and no charger is in two places at once and every charger in use gives even
 * power throughout. `capacityKwh` is what each charger can give in the interval, the largest first; `isHeld` marks those
 * that a bus is still plugged into and will need again.
 */
export function shareChargers(
  jobs: readonly Job[],
  capacityKwh: readonly number[],
  isHeld: readonly boolean[],
): Turn[] {
  return wholeTurns(jobs, capacityKwh, isHeld) ?? splitTurns(jobs, capacityKwh);
}

/** Gives each bus a single turn, on the charger that it has where possible. Undefined if they do not fit so. */
function wholeTurns(
  jobs: readonly Job[],
  capacityKwh: readonly number[],
  isHeld: readonly boolean[],
): Turn[] | undefined {
  const queues = capacityKwh.map((): Job[] => []);
  const roomKwh = [...capacityKwh];
  const fits = (job: Job, charger: number) => job.kwh <= roomKwh[charger] + ROUNDING_KWH;
  const keepsPlug = (job: Job) =>
    job.pluggedInto !== undefined && job.kwh <= capacityKwh[job.pluggedInto] + ROUNDING_KWH;
  const inOrder = jobs.toSorted((a, b) => Number(keepsPlug(b)) - Number(keepsPlug(a)) || b.kwh - a.kwh);
  for (const job of inOrder) {
    const unplugs = (charger: number) =>
      Number(isHeld[charger]) + Number(job.goesOn && queues[charger].some(({ goesOn }) => goesOn));
    const charger = keepsPlug(job)
      ? job.pluggedInto
      : least(
          range(queues.length).filter((other) => fits(job, other)),
          (other) => 2 * unplugs(other) + Number(queues[other].length > 0),
        );
    if (charger === undefined) return undefined;
    queues[charger].push(job);
    roomKwh[charger] -= job.kwh;
  }
  return queues.flatMap((queue, charger) => {
    const place = (job: Job) => (job.pluggedInto === charger ? -1 : Number(job.goesOn));
    const totalKwh = sumOf(queue, ({ kwh }) => kwh);
    let from = 0;
    return queue
      .sort((a, b) => place(a) - place(b))
      .map(({ stay, kwh }) => ({ stay, charger, from, until: (from += kwh / totalKwh), kwh }));
  });
}

const energyOf = (pieces: readonly Piece[]): number => sumOf(pieces, ({ from, until, kwh }) => (until - from) * kwh);

const clipped = (pieces: readonly Piece[], from: number, until: number): Piece[] =>
  pieces
    .map((piece) => ({ ...piece, from: Math.max(piece.from, from), until: Math.min(piece.until, until) }))
    .filter((piece) => piece.until > piece.from);

/** When a bus must change from lane `first` to lane `second` to get `kwh`, which lies between the two's energies. */
function changeTime(first: readonly Piece[], second: readonly Piece[], kwh: number): number {
  const gets = (time: number) => energyOf(clipped(first, 0, time)) + energyOf(clipped(second, time, 1));
  let before = 0;
  if (gets(0) >= kwh) return 0;
  for (const time of [...first, ...second].map(({ until }) => until).sort((a, b) => a - b)) {
    if (gets(time) >= kwh) return before + ((time - before) * (kwh - gets(before))) / (gets(time) - gets(before));
    before = time;
  }
  return 1;
}

/**
 * Gonzalez and Sahni's rule for machines of different speeds, which always succeeds. A lane is a chain of chargers'
 * pieces that covers the interval. Each bus starts in one lane and ends in the next smaller; what it leaves of the two
 * becomes one lane.
 */
function splitTurns(jobs: readonly Job[], capacityKwh: readonly number[]): Turn[] {
  const turns: Turn[] = [];
  const free = new Set(capacityKwh.keys());
  const waiting: Job[] = [];
  // A bus that fills its charger alone keeps it, which leaves the others' problem solvable.
  for (const job of jobs) {
    const { stay, kwh, pluggedInto: charger } = job;
    const fillsIt = charger !== undefined && Math.abs(kwh - capacityKwh[charger]) <= ROUNDING_KWH;
    if (fillsIt && free.delete(charger)) turns.push({ stay, charger, from: 0, until: 1, kwh });
    else waiting.push(job);
  }
  let unplacedKwh = sumOf(waiting, ({ kwh }) => kwh);
  const lanes = [...free].map((charger): Piece[] => {
    const kwh = Math.min(capacityKwh[charger], unplacedKwh);
    unplacedKwh -= kwh;
    return [{ charger, from: 0, until: 1, kwh }];
  });
  for (const { stay, kwh } of waiting.sort((a, b) => b.kwh - a.kwh)) {
    lanes.push([{ charger: NO_CHARGER, from: 0, until: 1, kwh: 0 }]);
    const at = Math.min(
      Math.max(
        0,
        lanes.findLastIndex((lane) => energyOf(lane) >= kwh),
      ),
      lanes.length - 2,
    );
    const [first, second] = [lanes[at], lanes[at + 1]];
    const time = changeTime(first, second, kwh);
    for (const piece of [...clipped(first, 0, time), ...clipped(second, time, 1)])
      if (piece.kwh > 0) turns.push({ ...piece, stay, kwh: energyOf([piece]) });
    lanes.splice(at, 2, [...clipped(second, 0, time), ...clipped(first, time, 1)]);
  }
  return turns;
}
