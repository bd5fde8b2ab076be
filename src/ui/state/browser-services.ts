import { cutKey } from '../../solver/problem/cut-key';
import { estimateMemoryMb } from '../../solver/memory';
import type { CutSet } from '../../solver/types';
import { formatQuantity } from '../../figures/format';
import type { Autosave } from './autosave';
import { planner, solve } from './planner';
import type { SolveServices } from './solve-services';
import type { Storage } from './storage.svelte';

/** For the browsers that do not tell. */
const ASSUMED_DEVICE_GB = 4;
/** The share of the device's memory that one tab can count on. */
const TAB_SHARE = 0.4;

export function browserServices(storage: Storage, autosave: Autosave): SolveServices {
  const deviceGb = 'deviceMemory' in navigator ? Number(navigator.deviceMemory) : ASSUMED_DEVICE_GB;
  /** Spares the next what-if a read, and serves where there is no database. */
  let latestCuts: CutSet | undefined;

  return {
    solve,

    memoryWarning(busCase) {
      const neededGb = estimateMemoryMb(busCase, planner.workerCount) / 1024;
      if (neededGb <= deviceGb * TAB_SHARE) return null;
      return `Solving it takes about ${formatQuantity(neededGb, 'GB', 1)} of memory, which may be more than this device can spare. If it is, the browser closes the tab. Fewer trips, sites or scenarios, or a longer time step, need less.`;
    },

    async loadCuts(busCase) {
      const key = cutKey(busCase);
      if (latestCuts?.key === key) return latestCuts;
      return (await storage.stores())?.cuts.load(key).catch(() => undefined);
    },

    saveCuts(cuts) {
      latestCuts = cuts;
      // Cuts only save time, so a failure to store them is not worth a message.
      void storage
        .stores()
        .then((stores) => stores?.cuts.save(cuts))
        .catch(() => undefined);
    },

    savePlans: (plans) => autosave.savePlans(plans),
  };
}
