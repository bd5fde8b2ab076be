import { extent, max, sum } from 'd3-array';
import { buildFeeder } from '../../../grid/feeder';
import { nodeVoltages } from '../../../grid/power-flow';
import type { Case } from '../../../model/case';
import { InputError } from '../../../model/input-error';
import { refuseLargeFile } from '../../../model/limits';
import { parseCase } from '../../../model/validate-case';
import { assumption, withoutTopics, withStamps } from '../../town/assumptions';
import { sitesOn } from '../../town/site-nodes';
import { starterCase } from '../../town/starter-case';
import { emptyNotes, raiseDoubt, sayer, type ImportNotes, type ImportResult } from '../import-result';
import { mindingFormulas, readSheets, textOf } from '../../tabular/read';
import type { TableSource } from '../../tabular/types';
import { counted, figure, named } from '../../tabular/words';
import { readMatpower } from './matpower';
import { isMatpower } from './matpower-tables';
import { feederOf, type Network } from './network';
import { forThreePhases } from './per-phase';
import { readFeederTables, type FeederTableOptions } from './tables';

export interface FeederOptions extends FeederTableOptions {
  into?: Case;
  /** Of the feeder, where the file gives none, and of a new case. */
  name?: string;
  /** The id of the substation's node. */
  root?: string;
  /** Whether the file is for one phase of three: `yes`, `no`, or `voltage` for its voltage alone. */
  perPhase?: string;
  /** Where the sites meet the feeder, each as SITE=NODE. A site is named by its stop's id or name, or by its letter. */
  siteNode?: string[];
}

const SHORTEST_TABLE_BYTES = 8;

function readNetwork(sources: TableSource[], options: FeederOptions, notes: ImportNotes): Network {
  for (const key of ['baseKv', 'baseMva'] as const)
    if (options[key] !== undefined && !(options[key] > 0))
      throw new InputError(`The base ${key === 'baseKv' ? 'voltage' : 'power'} must be a number above 0.`);
  for (const source of sources) {
    refuseLargeFile(source.length);
    const text = textOf(source);
    if (isMatpower(text)) return readMatpower(text, options, notes);
  }
  const sheets = sources.flatMap((source, index) => {
    const fileName = sources.length > 1 ? options.fileNames?.[index] : undefined;
    // A folder also holds empty tables, and files that are none.
    if (sources.length > 2 && (source.length < SHORTEST_TABLE_BYTES || /\.(json|nc|md|py)$/i.test(fileName ?? '')))
      return [];
    return readSheets(source, options).map((sheet) => ({ ...sheet, fileName }));
  });
  return mindingFormulas(sheets, notes.skipped, () => readFeederTables(sheets, options, notes));
}

/** Warns of lines that the feeder's own demand fills past their rating. */
function reviewRatings({ grid, scenarios }: Case, notes: ImportNotes): void {
  const peakFactor = max(scenarios, ({ load }) => max(load)) ?? 0;
  const { order, parent, nodeIndex } = buildFeeder(grid);
  const beyond = grid.nodes.map(({ kw, kvar, capacitorKvar = 0 }) => ({
    kw: peakFactor * kw,
    kvar: peakFactor * kvar - capacitorKvar,
  }));
  for (const node of order.slice(1).reverse())
    for (const part of ['kw', 'kvar'] as const) beyond[parent[node]][part] += beyond[node][part];
  const full = grid.lines.filter(({ from, to, maxKva = Infinity }) => {
    const [near, far] = [from, to].map((id) => nodeIndex.get(id) ?? 0);
    const { kw, kvar } = beyond[parent[far] === near ? far : near];
    return Math.hypot(kw, kvar) > maxKva;
  });
  if (full.length)
    notes.warnings.push(
      `With no buses at all, ${counted(full.length, 'line is', 'lines are')} already past the rating (${named(full.map(({ from, to }) => `${from} to ${to}`))}). There may be no plan until the rating or the demand is changed.`,
    );
}

/** Describes the voltages with no buses, and warns where they already break a limit. */
function reviewVoltages({ grid, scenarios }: Case, options: FeederOptions, notes: ImportNotes): string {
  const feeder = buildFeeder(grid);
  const [lowFactor = 1, peakFactor = 1] = extent(scenarios.flatMap((scenario) => scenario.load));
  const extreme = (loadFactor: number, pick: (...values: number[]) => number) => {
    const voltages = nodeVoltages(feeder, loadFactor, [], 'ac');
    const pu = pick(...voltages);
    return { pu, words: `${pu.toFixed(5)} pu at node ${grid.nodes[voltages.indexOf(pu)]?.id}` };
  };
  const [lowest, highest] = [extreme(Math.max(1, peakFactor), Math.min), extreme(Math.min(1, lowFactor), Math.max)];
  if (Number.isNaN(lowest.pu)) {
    const finding = 'The feeder cannot carry its own demand at any voltage, so its units may be wrong.';
    raiseDoubt('overload', finding, options, notes.assumptions);
    return '';
  }
  const warn = (side: string, limit: number, when: string) =>
    notes.warnings.push(
      `With no buses at all, the feeder is already ${side} its voltage limit of ${limit} pu at ${when}. There may be no plan until the limit or the demand is changed.`,
    );
  if (lowest.pu < grid.vMin) warn('below', grid.vMin, `peak demand: ${lowest.words}`);
  if (highest.pu > grid.vMax) warn('above', grid.vMax, `low demand: ${highest.words}`);
  return ` Its lowest AC voltage with no buses is ${lowest.words}.`;
}

/** From a MATPOWER case, or from node and line tables in one source or two. */
export function importFeeder(sources: TableSource | TableSource[], options: FeederOptions = {}): ImportResult {
  const notes = emptyNotes();
  const say = sayer('Feeder', notes.assumptions);
  const written = readNetwork(Array.isArray(sources) ? sources : [sources], options, notes);
  const network = forThreePhases(written, options, say);
  const tree = feederOf(network, options, notes);
  if (tree.nodes.every((node) => node.kw === 0)) {
    const finding = 'The feeder has no load: no node has any demand, so the buses would have it to themselves.';
    raiseDoubt('no-load', finding, options, notes.assumptions);
  }
  const name = tree.name ?? options.name ?? 'Imported feeder';
  const base = options.into ?? starterCase(options.name ?? name);
  const grid = { ...tree, name, model: 'ac' as const };
  if (network.vMin === undefined)
    say(`the file gives no voltage limits, so they are ${grid.vMin} and ${grid.vMax} pu.`);

  const busCase = parseCase({ ...base, grid, sites: sitesOn(grid, base, options.siteNode, notes.assumptions) });
  reviewRatings(busCase, notes);
  const demandKw = sum(grid.nodes, (node) => node.kw);
  const size = `${counted(grid.nodes.length, 'node')} at ${Number(grid.baseKv.toPrecision(5))} kV, fed from node ${grid.root}, with ${figure(demandKw)} kW of demand`;
  notes.assumptions.unshift(assumption('Feeder', `${name} has ${size}.${reviewVoltages(busCase, options, notes)}`));
  busCase.assumptions = [...notes.assumptions, ...withoutTopics(base.assumptions, ['Feeder', 'Nodes'])];
  return {
    case: withStamps(busCase, notes.assumptions, base),
    ...notes,
    assumptions: options.into ? notes.assumptions : busCase.assumptions,
  };
}
