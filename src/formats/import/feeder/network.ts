import { mode, sum } from 'd3-array';
import type { Grid } from '../../../model/case';
import { describeLoop, traceLines } from '../../../model/checks/tree';
import { InputError, quote, quoteSome } from '../../../model/input-error';
import { LIMITS } from '../../../model/limits';
import { ask, raiseDoubt, sayer, type DoubtOptions, type ImportNotes, type Say } from '../import-result';
import { tidyNumber } from '../../tabular/numbers';
import { counted, figure, named } from '../../tabular/words';
import { foldTaps, isSameRatio, mergeParallel, type Branch } from './branches';

/** A grid as a file gives it: not yet known to be one tree. */
export interface Network extends Pick<Grid, 'name' | 'baseKv' | 'nodes'> {
  branches: Branch[];
  /** Set where its ohms were worked out from its base voltage. */
  isPerUnit?: boolean;
  /** Set where demand that was stated per phase has been tripled already. */
  hasWholeDemand?: boolean;
  /** Whether the file has each of `DEPARTURES`, which a case cannot follow. */
  departures: Record<string, boolean>;
  /** The voltage in pu at each substation, by node id. At least one. */
  substations: Map<string, number>;
  vMin?: number;
  vMax?: number;
}

const DEPARTURES = {
  shunts: 'shunts are held at their nominal power',
  charging: 'line charging is held at its nominal power',
  generators: 'generators count as negative demand that holds no voltage',
};

/** The commonest limits of the nodes that have sound ones, which the case then gives to all. */
export function commonLimits(all: { vMin?: number; vMax?: number }[], say: Say) {
  const sound = all.flatMap(({ vMin = 0, vMax = 0 }) => (vMin > 0 && vMin < vMax ? { vMin, vMax } : []));
  const [vMin = 0, vMax = 0] = (['vMin', 'vMax'] as const).map((limit) => mode(sound, (each) => each[limit]));
  if (sound.some((each) => each.vMin !== vMin || each.vMax !== vMax))
    say(`every node gets the file's commonest limits, ${vMin} to ${vMax} pu.`);
  return vMin < vMax ? { vMin, vMax } : {};
}

const USUAL_LIMITS = { vMin: 0.9, vMax: 1.1 };

function chooseRoot({ substations, nodes }: Network, joinedTo: (node: string) => Set<string>, wanted?: string): string {
  if (wanted !== undefined && nodes.some((node) => node.id === wanted)) return wanted;
  if (wanted === undefined && substations.size === 1) return [...substations.keys()][0];
  const choices = [...substations.keys()].slice(0, 50).map((value) => {
    const fed = joinedTo(value);
    const kw = sum(nodes, (node) => (fed.has(node.id) ? node.kw : 0));
    return { value, label: `Node ${value}: ${counted(fed.size, 'node')}, ${figure(kw)} kW` };
  });
  const finding =
    wanted === undefined
      ? `The grid has ${substations.size} substations, and a feeder has one.`
      : `There is no node ${quote(wanted)}.`;
  return ask('root', `${finding} Which should be the root?`, choices);
}

/** The tree that hangs from one substation. Refuses a meshed network. */
export function feederOf(
  network: Network,
  options: DoubtOptions & { root?: string },
  notes: ImportNotes,
): Omit<Grid, 'model'> {
  const say = sayer('Feeder', notes.assumptions);
  const branches = mergeParallel(network.branches);
  if (branches.length < network.branches.length)
    say(`${counted(network.branches.length - branches.length, 'parallel line')} merged with the one beside it.`);
  const { loops, joinedTo } = traceLines(branches);
  if (loops.length)
    throw new InputError(
      `The grid is meshed: it has the loop ${describeLoop(loops[0])}. A feeder must be a tree, so open one line of each loop.`,
    );
  const root = chooseRoot(network, joinedTo, options.root);
  const fed = joinedTo(root);
  if (fed.size > LIMITS.nodes)
    throw new InputError(
      `The feeder has ${counted(fed.size, 'node')}, and the limit is ${figure(LIMITS.nodes)}. Use a part of it.`,
    );

  const substations = [...network.substations.keys()];
  const joined = substations.filter((node) => fed.has(node));
  if (joined.length > 1)
    throw new InputError(
      `The grid is meshed: lines join the substations ${quoteSome(joined)}, which closes a loop through the grid above. Open a line between them.`,
    );
  const cutOff = network.nodes.filter((node) => !fed.has(node.id));
  if (cutOff.length) {
    const kw = sum(cutOff, (node) => node.kw);
    const note = `${counted(cutOff.length, 'node')} with ${figure(kw)} kW that node ${root} does not feed (${named(cutOff.map((node) => node.id))})`;
    const supplied = new Set(substations.flatMap((node) => [...joinedTo(node)]));
    if (cutOff.every((node) => !node.kw || supplied.has(node.id))) notes.skipped.push(`${note}.`);
    else
      raiseDoubt('cut-off', `The feeder leaves out ${note}, since no line connects them.`, options, notes.assumptions);
  }

  const loaded = new Set(network.nodes.filter(({ kw, kvar }) => kw || kvar).map(({ id }) => id));
  const { gain, lines, offNodes } = foldTaps(branches, root, (node) => loaded.has(node));
  const rootVoltage = tidyNumber(gain * (network.substations.get(root) ?? 1));
  if (!isSameRatio(gain, 1))
    say(`the substation's transformer tap is folded into its voltage, which becomes ${tidyNumber(rootVoltage, 5)} pu.`);
  if (offNodes.length) {
    const finding = `A case has no transformer taps along its feeder, so the voltage at node ${named(offNodes)} will differ from the file's.`;
    if (offNodes.some((node) => loaded.has(node))) raiseDoubt('left-out', finding, options, notes.assumptions);
    else say(finding);
  }
  const departures = Object.entries(DEPARTURES).flatMap(([key, words]) => (network.departures[key] ? words : []));
  if (departures.length) say(`the voltages only come near those of the file's own model, since ${named(departures)}.`);

  const { name, baseKv, vMin = USUAL_LIMITS.vMin, vMax = USUAL_LIMITS.vMax } = network;
  return {
    name,
    baseKv: tidyNumber(baseKv),
    root,
    rootVoltage,
    vMin: Math.min(vMin, rootVoltage),
    vMax: Math.max(vMax, rootVoltage),
    nodes: network.nodes
      .filter((node) => fed.has(node.id))
      .map(({ id, kw, kvar, capacitorKvar }) => ({
        id,
        kw: tidyNumber(kw),
        kvar: tidyNumber(kvar),
        ...(capacitorKvar ? { capacitorKvar: tidyNumber(capacitorKvar) } : {}),
      })),
    lines: lines
      .filter((line) => fed.has(line.from))
      .map(({ from, to, rOhm, xOhm, maxKva }) => ({
        from,
        to,
        rOhm: tidyNumber(rOhm),
        xOhm: tidyNumber(xOhm),
        ...(maxKva ? { maxKva: tidyNumber(maxKva, 7) } : {}),
      })),
  };
}

/** Neither per-unit values nor ohms mean anything without it. */
export function askBaseKv(): never {
  return ask('baseKv', "The file does not give the feeder's voltage. What is it, in kV?");
}
