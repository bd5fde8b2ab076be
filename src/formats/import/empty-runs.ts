import type { Stop } from '../../model/case';
import { groupBy } from '../../model/group-by';
import type { Garage } from '../town/garages';

/** A trip, or a run with no passengers. */
export interface Move {
  from: Stop;
  to: Stop;
  start: number;
  km: number;
  block?: string;
  isEmpty: boolean;
}

/** Where the empty runs show that buses are kept, the likeliest first: where blocks start and end, then where no trip does. */
export function garagesOf(moves: Move[]): Garage[] {
  const terminals = new Set(moves.flatMap(({ from, to, isEmpty }) => (isEmpty ? [] : [from.id, to.id])));
  const empty = moves.filter((move) => move.isEmpty);
  const byStart = moves.toSorted((a, b) => a.start - b.start);
  const outermost = [...groupBy(byStart, (move) => move.block ?? '').values()].flatMap((block) => {
    const [first, last] = [block[0], block[block.length - 1]];
    return [...(first.isEmpty ? [first.from] : []), ...(last.isEmpty ? [last.to] : [])];
  });
  const aside = empty.flatMap(({ from, to }) => [from, to]).filter(({ id }) => !terminals.has(id));
  const count = (stops: Stop[], { id }: Stop) => stops.filter((stop) => stop.id === id).length;
  return [...groupBy([...outermost, ...aside], (stop) => stop.id).values()]
    .map(([stop]) => ({ stop, ends: count(outermost, stop), runs: count(aside, stop) }))
    .sort((a, b) => b.ends - a.ends || b.runs - a.runs)
    .map(({ stop }) => {
      const ways = empty.flatMap(({ from, to, km }) => {
        const other = from.id === stop.id ? to.id : to.id === stop.id ? from.id : '';
        return terminals.has(other) ? { stop: other, km } : [];
      });
      const [beside] = ways.sort((a, b) => a.km - b.km);
      return stop.lat === undefined && beside ? { ...stop, beside } : stop;
    })
    .filter((garage: Garage) => garage.lat !== undefined || garage.beside || terminals.has(garage.id));
}
