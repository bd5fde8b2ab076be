import { groupBy } from '../../../model/group-by';
import { asLabel } from '../../tabular/numbers';

/** What a spreadsheet makes of an id that looks like a number. */
export const looseId = (id: string): string => asLabel(id.replace(/^0+(?=\d+$)/, ''));

/** Rows by id. Ids are exact strings, but where one matches no row, a spreadsheet may have dropped its leading zeros. */
export class ById<Item> {
  readonly items: Item[] = [];
  private readonly exact = new Map<string, Item>();
  private loose?: Map<string, string[]>;

  has(id: string): boolean {
    return this.exact.has(id);
  }

  add(id: string, item: Item): Item {
    this.exact.set(id, item);
    this.items.push(item);
    this.loose = undefined;
    return item;
  }

  exactly(id: string): Item | undefined {
    return this.exact.get(id);
  }

  get(id: string): Item | undefined {
    if (!id || this.exact.has(id)) return this.exact.get(id);
    const alike = (this.loose ??= groupBy(this.exact.keys(), looseId)).get(looseId(id));
    return alike?.length === 1 ? this.exact.get(alike[0]) : undefined;
  }
}

const PAGE_BITS = 16;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

/** Whole numbers at four bytes each, in pages so that growing copies nothing. */
export class IntColumn {
  length = 0;
  private readonly pages: Int32Array[] = [];

  push(value: number): void {
    if (!(this.length & PAGE_MASK)) this.pages.push(new Int32Array(PAGE_MASK + 1));
    this.pages[this.length >>> PAGE_BITS][this.length++ & PAGE_MASK] = value;
  }

  at(index: number): number {
    return this.pages[index >>> PAGE_BITS][index & PAGE_MASK];
  }
}

/** The rows of stop_times.txt or shapes.txt, which may come in any order, chained by their trip or shape. */
export class Sequences {
  private readonly previous = new IntColumn();
  private readonly sequence = new IntColumn();

  /** Adds a row after the owner's `latestRow` (-1 for none), and returns its index. */
  add(latestRow: number, sequence: number): number {
    this.previous.push(latestRow);
    this.sequence.push(sequence);
    return this.sequence.length - 1;
  }

  inOrder(latestRow: number): number[] {
    const rows: number[] = [];
    for (let row = latestRow; row >= 0; row = this.previous.at(row)) rows.push(row);
    return rows.reverse().sort((a, b) => this.sequence.at(a) - this.sequence.at(b));
  }
}

export const tally = <Key>(keys: Iterable<Key>): Map<Key, number> =>
  new Map([...groupBy(keys, (key) => key)].map(([key, { length }]) => [key, length]));
