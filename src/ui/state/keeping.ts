import { isOneFile, WORK_IS_NOT_IN_FILE } from '../one-file/whereabouts';
import { toasts } from './toasts.svelte';

const TOLD_KEY = 'busbar.told-of-erasing';

export const SAFARI_ERASES =
  'Safari can erase the Library if you do not open Busbar for a week. Press “Back up all” in the Library to keep your work.';

/** Safari, and every browser on an iPhone or iPad. An app on the home screen is spared. */
export const erasesAfterAWeek = (): boolean =>
  /AppleWebKit/.test(navigator.userAgent) &&
  !/Chrome|Chromium|Android/.test(navigator.userAgent) &&
  !matchMedia('(display-mode: standalone)').matches;

let hasAsked = false;

/** Asks the browser not to erase the Library. Firefox asks the user in turn, so this waits until there is work to keep. */
export function askToKeepWork(): void {
  if (hasAsked) return;
  hasAsked = true;
  if (isOneFile) toasts.show(WORK_IS_NOT_IN_FILE);
  try {
    navigator.storage?.persist?.().catch(() => undefined);
    if (!erasesAfterAWeek() || localStorage.getItem(TOLD_KEY)) return;
    toasts.show(SAFARI_ERASES, { tone: 'warning', stays: true });
    localStorage.setItem(TOLD_KEY, 'yes');
  } catch {
    // A browser that refuses storage has a message of its own.
  }
}
