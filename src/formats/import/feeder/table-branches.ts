import { InputError } from '../../../model/input-error';
import { plain } from '../../tabular/headers';
import { kmPerUnitIn } from '../../tabular/lengths';
import type { Branch } from './branches';
import type { BranchField } from './columns';
import { labelOf, type BranchReader as Reader } from './table-reader';

/** What the rest of the feeder says about a branch's place in it. */
export interface Surroundings {
  baseKv: number;
  /** The nominal voltage of a node's part of the grid. */
  kvAt(node: string): number;
  ohmsPerUnit(): number;
  hertz: number;
  /** Set for a layout that leaves out a column whose values are all 0. */
  omitsZeros?: boolean;
}

export interface TableBranch extends Branch {
  row: number;
  /** What its own capacitance supplies. */
  chargingKvar?: number;
}

type Electrics = Omit<TableBranch, 'from' | 'to' | 'row'>;

function lineAt(reader: Reader, row: number, kv: number, around: Surroundings): Electrics {
  const circuits = reader.number(row, 'parallel') || 1;
  const km = () => {
    const length = reader.number(row, 'length');
    if (length === undefined) reader.fault(row, 'length', "The impedance is per length. Give the line's length.");
    return (length ?? 0) * (kmPerUnitIn(reader.unit('length')) ?? kmPerUnitIn(reader.unit('r')) ?? 1);
  };
  const [rOhm, xOhm] = (['r', 'x'] as const).map((field) => {
    const [value, unit] = [reader.needed(row, field), reader.unitOf(field, 'impedance')];
    if (field === 'r' && value < 0) reader.fault(row, field, 'Give a number that is at least 0.');
    const perKm = kmPerUnitIn(/(?:\/|per)(.*)/.exec(unit)?.[1] ?? (unit.includes('km') ? 'km' : ''));
    const ohms = /p\.?u\b/.test(unit)
      ? around.ohmsPerUnit()
      : (around.baseKv / kv) ** 2 * (/\bm(ohm|ω)/.test(unit) ? 0.001 : 1);
    return (value * ohms * (perKm ? km() / perKm : 1)) / circuits;
  });
  if (around.omitsZeros && !rOhm && !xOhm && reader.text(row, 'standardType'))
    reader.fault(
      row,
      'standardType',
      'Its impedance is that of a standard type, which the file does not give. Call calculate_dependent_values() before saving.',
    );

  const amperes = ratedAmperes(reader, row);
  const [byCurrent, byPower] = [Math.sqrt(3) * kv * (amperes ?? 0) || Infinity, ratedKva(reader, row) || Infinity];
  const nanofarads = reader.has('capacitance') ? (reader.number(row, 'capacitance') ?? 0) * km() : 0;
  const siemens =
    2 * Math.PI * around.hertz * 1e-9 * nanofarads + (around.omitsZeros ? (reader.number(row, 'susceptance') ?? 0) : 0);
  return {
    rOhm,
    xOhm,
    maxKva: Math.min(byCurrent, byPower) * circuits,
    isRatedByCurrent: byCurrent < byPower,
    chargingKvar: 1000 * siemens * circuits * kv ** 2,
  };
}

function ratedAmperes(reader: Reader, row: number): number | undefined {
  const field = reader.has('current') ? 'current' : 'rating';
  if (field === 'rating' && !/^(k?a|amps?)$|[([]k?a(mps?)?[)\]]/.test(reader.unit(field))) return undefined;
  return (reader.number(row, field) ?? 0) * (/ka\b/.test(reader.unit(field)) ? 1000 : 1);
}

/** A rating with no unit could be in amperes, kVA or MVA, so only those whose names tell are read. */
function ratedKva(reader: Reader, row: number): number {
  const header = reader.found.table.headers[reader.found.columns.rating ?? -1] ?? '';
  if (plain(header) === 'ratea') return 1000 * (reader.number(row, 'rating') ?? 0);
  return /va\b|^s.?nom/i.test(header) ? reader.power(row, 'rating') : 0;
}

/** As pandapower has it: a tap with no changer does nothing, an ideal one only turns the phase, and others do both. */
function steppedTap(reader: Reader, row: number): number {
  const number = (field: BranchField) => reader.number(row, field);
  const kind = reader.has('tapKind') ? reader.text(row, 'tapKind').toLowerCase() : 'ratio';
  const change =
    (((number('tapPosition') ?? NaN) - (number('tapNeutral') ?? 0)) * (number('tapStepPercent') ?? 0)) / 100;
  const angle = ((number('tapStepDegrees') ?? (kind === 'symmetrical' ? 90 : 0)) * Math.PI) / 180;
  if (kind === 'tabular')
    reader.fault(row, 'tapKind', 'A table of taps is not read. Give "Ratio" and tap_step_percent.');
  if (!['ratio', 'symmetrical'].includes(kind) || /^(true|1)$/i.test(reader.text(row, 'isPhaseShifter'))) return 1;
  return Math.hypot(1 + change * Math.cos(angle), change * Math.sin(angle)) || 1;
}

/** By its short-circuit voltage, as on its plate, or by r and x in pu of its own rating. */
function transformerAt(reader: Reader, row: number, [fromKv, toKv]: number[], around: Surroundings): Electrics {
  const number = (field: BranchField) => reader.number(row, field);
  const kva = ratedKva(reader, row);
  const whole = number('shortCircuitPercent');
  const resistive = whole === undefined ? 0 : reader.needed(row, 'resistivePercent');
  const [r, x] =
    whole === undefined
      ? [reader.needed(row, 'r'), reader.needed(row, 'x')]
      : [resistive / 100, Math.sqrt(whole ** 2 - resistive ** 2) / 100];
  if (!(kva > 0 && r >= 0 && Math.hypot(r, x) > 0))
    reader.fault(
      row,
      'rating',
      'A transformer needs its rating in MVA, and vk_percent with a smaller vkr_percent, or r and x in pu.',
    );
  const tap = number('tapRatio') || steppedTap(reader, row);
  const isTapLow = /^(lv|1)$/i.test(reader.text(row, 'tapSide'));
  const high = ((number('highKv') ?? fromKv) / fromKv) * (isTapLow ? 1 : tap);
  const low = ((number('lowKv') ?? toKv) / toKv) * (isTapLow ? tap : 1);
  const circuits = number('parallel') || 1;
  const ohms = (1000 * (low * around.baseKv) ** 2) / kva / circuits;
  return { rOhm: r * ohms, xOhm: x * ohms, ratio: low / high, maxKva: kva * circuits };
}

/** The branches that are closed, table by table. An open switch opens the line or transformer whose number it gives. */
export function readBranches(readers: Reader[], around: Surroundings): { branches: TableBranch[]; openCount: number } {
  const isBetweenNodes = (reader: Reader, row: number) =>
    reader.found.role !== 'switches' || reader.text(row, 'switched') === 'b';
  const opened = new Set(
    readers.flatMap((reader) =>
      reader.rows
        .filter((row) => !isBetweenNodes(reader, row) && !reader.isInService(row))
        .map((row) => reader.text(row, 'switched') + reader.text(row, 'to')),
    ),
  );
  let openCount = 0;
  const branches = readers.flatMap((reader) => {
    const { role, table } = reader.found;
    if (role === 'lines' && !reader.has('x') && !around.omitsZeros)
      throw new InputError('The line table has no reactance. Add a column named "x".');
    const isOhms = role === 'lines' || (!around.omitsZeros && reader.has('r'));
    return reader.rows.flatMap((row): TableBranch | [] => {
      if (!isBetweenNodes(reader, row)) return [];
      const number = labelOf(table.rows[row].cells.find(Boolean) ?? '');
      const isOpen = !reader.isInService(row) || opened.has(role[0] + number);
      openCount += Number(isOpen);
      if (isOpen) return [];
      const [from, to] = [reader.text(row, 'from'), reader.text(row, 'to')];
      if (!from || !to) reader.fault(row, from ? 'to' : 'from', 'Is empty. Name the node.');
      const levels = [from, to].map(around.kvAt);
      if (role === 'switches') {
        // pandapower gives a switch twice as much resistance as reactance.
        const xOhm = ((reader.number(row, 'switchOhm') ?? 0) * (around.baseKv / levels[0]) ** 2) / Math.sqrt(5);
        return { row, from, to, rOhm: 2 * xOhm, xOhm };
      }
      const electrics = isOhms
        ? { ...lineAt(reader, row, levels[1], around), ratio: 1 / (reader.number(row, 'tapRatio') || 1) }
        : transformerAt(reader, row, levels, around);
      const share = ((reader.number(row, 'derating') ?? 1) * (reader.number(row, 'loadingPercent') || 100)) / 100;
      const maxKva = share * (electrics.maxKva ?? 0);
      return { row, from, to, ...electrics, maxKva: maxKva > 0 && maxKva < Infinity ? maxKva : undefined };
    });
  });
  return { branches, openCount };
}
