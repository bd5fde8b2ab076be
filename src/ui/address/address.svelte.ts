import { untrack } from 'svelte';
import { writeLink } from '../../formats/link/write-link';
import { workbench } from '../state';
import { arrive, ownStamp, type Stamp } from './arrive';
import { currentLink, currentView } from './current-link';

/** Safari refuses more than 100 changes of the address in 30 seconds. */
const PAUSE_MS = 310;

let arrivals = 0;
let isArriving = false;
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

async function write(): Promise<boolean> {
  const [{ draft }, view, arrival] = [workbench, currentView(), arrivals];
  if (!draft || isArriving) return false;
  const { hash } = await writeLink(currentLink());
  const stamp: Stamp = { version: 1, hash, caseId: draft.id, view };
  if (arrival !== arrivals || (written?.hash === hash && ownStamp()?.caseId === draft.id)) return false;
  try {
    history[isNewPlace(stamp) ? 'pushState' : 'replaceState'](stamp, '', hash);
    written = stamp;
  } catch {
    // The browser is rationing changes of the address. The next change tries again.
  }
  return true;
}

async function keepUp(): Promise<void> {
  isStale = true;
  if (isWriting) return;
  isWriting = true;
  try {
    while (isStale) {
      isStale = false;
      if (await write()) await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    }
  } finally {
    isWriting = false;
  }
}

async function follow(): Promise<void> {
  const arrival = ++arrivals;
  const isSamePlace = !ownStamp() && location.hash === written?.hash;
  written = undefined;
  isArriving = true;
  if (!isSamePlace) await arrive(() => arrival === arrivals);
  if (arrival !== arrivals) return;
  isArriving = false;
  void keepUp();
}

/** Opens what the address holds, and from then on keeps the two in step. Settles once a case is open. */
export function followAddress(): Promise<void> {
  addEventListener('popstate', () => void follow());
  const arrived = follow();
  $effect.root(() => {
    $effect(() => {
      currentLink();
      untrack(() => void keepUp());
    });
  });
  return arrived;
}
