import type { Case } from '../../model/case';
import { penaltyPerKwh } from './energy-system';

/** Raise this whenever the subproblem or the layout of a cut changes, so that stored cuts are left behind. */
const CUT_VERSION = 1;

/** 128 bits, from four multiplicative hashes. */
function hashText(text: string): string {
  const lanes = [0x85ebca6b, 0xc2b2ae35, 0x27d4eb2f, 0x165667b1].map((multiplier) => {
    let hash = text.length;
    for (let index = 0; index < text.length; index++) {
      hash = Math.imul(hash ^ text.charCodeAt(index), multiplier);
      hash ^= hash >>> 15;
    }
    return (hash >>> 0).toString(16).padStart(8, '0');
  });
  return lanes.join('');
}

/** A hash of exactly what the subproblems read. The timetable, the buses and the chargers are not part of it. */
export function cutKey(busCase: Case): string {
  const { grid, storage } = busCase;
  return hashText(
    JSON.stringify([
      CUT_VERSION,
      penaltyPerKwh(busCase),
      busCase.feedInPerMwh,
      busCase.scenarios.map(({ pv, price, load }) => [pv, price, load]),
      busCase.sites.map((site) => [site.node, site.maxKw, site.pvMaxKw > 0, site.storageMaxKwh > 0]),
      [storage.socMin, storage.socMax, storage.cRate, storage.chargeFromGrid],
      [storage.chargeEfficiency, storage.dischargeEfficiency],
      [grid.model, grid.baseKv, grid.root, grid.rootVoltage, grid.vMin, grid.vMax],
      grid.nodes.map((node) => [node.id, node.kw, node.kvar, node.capacitorKvar ?? 0]),
      grid.lines.map((line) => [line.from, line.to, line.rOhm, line.xOhm]),
    ]),
  );
}
