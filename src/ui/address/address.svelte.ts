import { untrack } from 'svelte';
import { writeLink } from '../../formats/files/link/write-link';
import { isSameData } from '../../model/same-case';
import { page } from '../state';
import { Task } from '../state/task.svelte';
import { arrive, stampOf, type Stamp } from './arrive';
import { currentLink } from './current-link';
import { notePlace } from './opening';

/** Safari refuses more than 100 changes of the address in 30 seconds. So the first few come at once, and the rest slowly. */
const RATION = { periodMs: 30_000, atOnce: 30, pauseMs: 500 };

const arrival = new Task();
let recentWrites = 0;
let isWriting = false;
let isStale = false;
/** The entry that the page wrote last. Undefined just after an arrival, whose entry is taken over. */
let written: Stamp | undefined;

const lessonKey = ({ view: { lesson } }: Stamp) => (typeof lesson === 'object' ? 'file' : lesson);

/** Back steps through views, cases and lessons. Edits belong to Undo. */
function isNewPlace(stamp: Stamp): boolean {
  if (!written) return false;
  return (
    written.caseId !== stamp.caseId || written.view.tab !== stamp.view.tab || lessonKey(written) !== lessonKey(stamp)
  );
}

function ownStamp(): Stamp | undefined {
  const stamp: Partial<Stamp> | null = history.state;
  return stamp?.version === 1 && stamp.hash === location.hash ? (stamp as Stamp) : undefined;
}

async function write(): Promise<void> {
  const [stamp, address] = [stampOf(page), location.hash];
  if (!stamp || arrival.isBusy) return;
  stamp.hash = (await writeLink(currentLink(page))).hash;
  if (arrival.isBusy || address !== location.hash || (written && isSameData(ownStamp(), stamp))) return;
  try {
    history[isNewPlace(stamp) ? 'pushState' : 'replaceState'](stamp, '', stamp.hash);
    written = stamp;
    void notePlace({ ...stamp, hash: '' });
  } catch {
    // The browser is rationing changes of the address. The next change tries again.
  }
  setTimeout(() => recentWrites--, RATION.periodMs);
  if (++recentWrites > RATION.atOnce) await new Promise((resolve) => setTimeout(resolve, RATION.pauseMs));
}

async function keepUp(): Promise<void> {
  isStale = true;
  if (isWriting) return;
  isWriting = true;
  try {
    while (isStale) {
      isStale = false;
      await write();
    }
  } finally {
    isWriting = false;
  }
}

async function follow(): Promise<void> {
  const isSamePlace = !ownStamp() && location.hash === written?.hash;
  written = undefined;
  if (!isSamePlace) await arrival.run((signal) => arrive(page, location.hash, ownStamp(), signal));
  void keepUp();
}

/** Opens what the address holds, and from then on keeps the two in step. Settles once a case is open. */
export function followAddress(): Promise<void> {
  addEventListener('popstate', () => void follow());
  const arrived = follow();
  $effect.root(() => {
    $effect(() => {
      currentLink(page);
      untrack(() => void keepUp());
    });
  });
  return arrived;
}
