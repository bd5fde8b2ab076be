import { ABSENT, type LpBuilder } from '../lp/builder';
import type { Problem } from '../problem/problem';
import type { Day, TimePartition } from '../problem/time-partition';
import type { SiteColumns, SiteLinks } from './site-power';

/** Whether it could pay to buy power into storage and let it out again at the same time. */
export const rewardsBothWays = ({ busCase }: Problem, pricePerKwh: number): boolean =>
  busCase.storage.chargeFromGrid && pricePerKwh < Math.max(0, busCase.feedInPerMwh / 1000);

/** Eqs. 52 and 53 on the step partition, only where they could bind: a binary lets storage either charge or discharge. */
export function addOneWay(
  lp: LpBuilder,
  problem: Problem,
  { partition, day, label }: { partition: TimePartition; day: Day; label: string },
  sites: readonly SiteColumns[],
  links: readonly SiteLinks[],
): void {
  const { cRate, socMin, socMax, chargeEfficiency, dischargeEfficiency } = problem.busCase.storage;
  sites.forEach(({ flows, storedKwh }, site) => {
    const { id, maxKw, pvKw, storageKwh } = problem.sites[site];
    const rateKw = cRate * storageKwh.upper;
    flows.forEach(({ chargeKw, dischargeKw, importKw }, slice) => {
      const { period, hours } = partition.slices[slice];
      if (chargeKw === ABSENT || dischargeKw === ABSENT || !rewardsBothWays(problem, day.pricePerKwh[period])) return;
      const name = (what: string) => () => `${what}.${label}.${id}.${slice}`;
      const charges = lp.column(name('charges'), { upper: 1, integer: true });
      const maxInKw = Math.min(rateKw, maxKw + pvKw.upper * day.sunShare[period]);
      const maxOutKw = Math.min(rateKw, 2 * maxKw);
      lp.atMost(
        name('onlyCharge'),
        [
          [chargeKw, 1],
          [charges, -maxInKw],
        ],
        0,
      );
      lp.atMost(
        name('onlyDischarge'),
        [
          [dischargeKw, 1],
          [charges, maxOutKw],
        ],
        maxOutKw,
      );
      // The rest follows from going one way only, and tightens the LP.
      lp.atMost(
        name('importOnlyCharging'),
        [
          [importKw, 1],
          [links[site].loadKw[slice], -1],
          [charges, -maxKw],
        ],
        0,
      );
      lp.atMost(
        name('roomToCharge'),
        [
          [chargeKw, hours * chargeEfficiency],
          [storedKwh[slice], 1],
          [links[site].storageKwh, socMin - socMax],
        ],
        0,
      );
      lp.atMost(
        name('storedToDischarge'),
        [
          [dischargeKw, hours / dischargeEfficiency],
          [storedKwh[slice], -1],
        ],
        0,
      );
    });
  });
}
