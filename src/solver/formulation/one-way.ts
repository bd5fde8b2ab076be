import { ABSENT, type LpBuilder, type Term } from '../lp/builder';
import type { SiteLinks } from '../problem/point';
import type { Problem } from '../problem/problem';
import type { Dispatch } from './dispatch';
import { rewardsBothWays } from './site-power';

/** Eqs. 52 and 53 step by step, only where they could bind: a binary lets storage either charge or discharge. */
export function addOneWay(
  lp: LpBuilder,
  problem: Problem,
  { partition, day, sites }: Dispatch,
  links: readonly SiteLinks[],
  label: string,
): void {
  const { cRate, socMin, socMax, chargeEfficiency, dischargeEfficiency } = problem.storage;
  sites.forEach(({ flows, storedKwh }, site) => {
    const { id, maxKw, pvKw, storageKwh } = problem.sites[site];
    const rateKw = cRate * storageKwh.upper;
    flows.forEach(({ chargeKw, dischargeKw, importKw }, slice) => {
      const { period, hours } = partition.slices[slice];
      if (chargeKw === ABSENT || dischargeKw === ABSENT || !rewardsBothWays(problem, day, period)) return;
      const name = (what: string) => () => `${what}.${label}.${id}.${slice}`;
      const atMost = (what: string, limit: number, ...terms: Term[]) => lp.atMost(name(what), terms, limit);
      const charges = lp.column(name('charges'), { upper: 1, integer: true });
      const maxInKw = Math.min(rateKw, maxKw + pvKw.upper * day.sunShare[period]);
      const maxOutKw = Math.min(rateKw, 2 * maxKw);
      atMost('onlyCharge', 0, [chargeKw, 1], [charges, -maxInKw]);
      atMost('onlyDischarge', maxOutKw, [dischargeKw, 1], [charges, maxOutKw]);
      // The rest follows from going one way only, and tightens the LP.
      const room: Term = [links[site].storageKwh, socMin - socMax];
      atMost('importOnlyCharging', 0, [importKw, 1], [links[site].loadKw[slice], -1], [charges, -maxKw]);
      atMost('roomToCharge', 0, [chargeKw, hours * chargeEfficiency], [storedKwh[slice], 1], room);
      atMost('storedToDischarge', 0, [dischargeKw, hours / dischargeEfficiency], [storedKwh[slice], -1]);
    });
  });
}
