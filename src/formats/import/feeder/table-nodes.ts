import type { Grid } from '../../../model/case';
import { quote } from '../../../model/input-error';
import { isRowNumbers, plain } from '../../tabular/headers';
import { cellsOf } from '../../tabular/types';
import type { NodeField } from './columns';
import type { Found } from './find-tables';
import { labelOf, type BranchReader, type NodeReader } from './table-reader';

type Node = Required<Grid['nodes'][number]>;

const SUBSTATION = /^(root|slack|ref(erence)?|substation|source|swing|true|yes|x)$/i;
const HIGHEST_KV = 1000;

/** A table of nodes may have names and row numbers. Its ids are whichever the lines use. */
export function withIdsOfLines(found: Found<NodeField>, ends: Set<string>): Found<NodeField> {
  if (found.role !== 'nodes') return found;
  const { table, columns } = found;
  const uses = (column = -1) => cellsOf(table, column).filter((cell) => ends.has(labelOf(cell).toLowerCase())).length;
  const first = table.rows[0].cells.findIndex(Boolean);
  const isNumbered = table.headers[first].startsWith('column ') || isRowNumbers(table, first);
  const isNameOnly = plain(table.headers[columns.id ?? -1] ?? 'name') === 'name';
  const fitsBetter = uses(first) > uses(columns.id) || (uses(first) === uses(columns.id) && isNameOnly);
  return isNumbered && fitsBetter ? { ...found, columns: { ...columns, id: first } } : found;
}

export function kvIn(reader: NodeReader | BranchReader, row: number): number | undefined {
  const kv = reader.number(row, 'baseKv');
  return kv && (kv > HIGHEST_KV || /[([ _]v(olts?)?\b/.test(reader.unit('baseKv'))) ? kv / 1000 : kv;
}

/** Adds a row's demand to a node, or takes its generation off. The row may be that of the line that feeds the node. */
export function addDemand(node: Node, reader: NodeReader | BranchReader, row: number): void {
  const { role } = reader.found;
  const whole = /%|percent/.test(reader.unit('scaling')) ? 100 : 1;
  const scale = (reader.text(row, 'scaling') ? reader.needed(row, 'scaling') : whole) / whole;
  let [kw, kvar] = [reader.power(row, 'kw'), reader.power(row, 'kvar')];
  if (!reader.has('kvar') || !reader.has('kw')) {
    const powerFactor = reader.number(row, 'powerFactor') ?? 1;
    if (!(powerFactor > 0 && powerFactor <= 1))
      reader.fault(row, 'powerFactor', 'Give a power factor above 0 and at most 1.');
    if (!reader.has('kw') && role !== 'generators') kw = powerFactor * reader.power(row, 'kva');
    if (!reader.has('kvar')) kvar = kw * Math.tan(Math.acos(powerFactor));
  }
  const factor = role === 'generators' ? -scale : scale;
  node.kw += factor * kw;
  node.kvar += factor * kvar;
  node.capacitorKvar += reader.power(row, 'capacitor');
}

/** Adds a row's demand, generation or shunt to its node. */
function connect(node: Node, reader: NodeReader, row: number, kv: number): void {
  if (reader.found.role === 'shunts') {
    const share = (reader.number(row, 'steps') ?? 1) * (kv / (kvIn(reader, row) ?? kv)) ** 2;
    node.kw += share * reader.power(row, 'kw');
    node.capacitorKvar += 1000 * (reader.number(row, 'susceptance') ?? 0) * kv ** 2 - share * reader.power(row, 'kvar');
    return;
  }
  addDemand(node, reader, row);
  node.kw -= reader.power(row, 'generatedKw');
  node.kvar -= reader.power(row, 'generatedKvar');
}

export function isSubstation(reader: NodeReader, row: number): boolean {
  const { role, table, columns } = reader.found;
  const mark = /type/i.test(table.headers[columns.type ?? -1] ?? '') ? '3' : '1';
  const type = reader.text(row, 'type');
  return role === 'sources' || SUBSTATION.test(type) || type === mark;
}

/** The nodes with all that is connected to them, by their ids in lower case. */
export function readNodes(readers: NodeReader[], kvAt: (node: string) => number) {
  const nodes = new Map<string, Node>();
  const nodeNamed = (id: string) => {
    const node = nodes.get(id.toLowerCase()) ?? { id, kw: 0, kvar: 0, capacitorKvar: 0 };
    nodes.set(id.toLowerCase(), node);
    return node;
  };
  const substations = new Map<string, number>();
  const [dead, setPu] = [new Set<Node>(), new Map<Node, number | undefined>()];
  let idleCount = 0;
  for (const reader of readers)
    for (const row of reader.rows) {
      const { role } = reader.found;
      const id = reader.text(row, 'id');
      if (!id) reader.fault(row, 'id', 'Is empty. Name the node.');
      else if (role === 'nodes' && nodes.has(id.toLowerCase()))
        reader.fault(row, 'id', `Node ${quote(id)} is listed twice. Remove one row.`);
      const node = nodeNamed(id);
      if (!reader.isInService(row)) {
        if (role === 'nodes') dead.add(node);
        idleCount++;
        continue;
      }
      setPu.set(node, reader.number(row, 'setPu') ?? setPu.get(node));
      const isSource = isSubstation(reader, row);
      if (isSource) substations.set(node.id, setPu.get(node) || 1);
      if (!(isSource && role === 'generators')) connect(node, reader, row, kvAt(id));
    }
  return { nodes, nodeNamed, substations, dead, idleCount };
}
