import { toasts } from '../state';

/** Tells a second tab what becomes of work that is done in both. */
export function noticeOtherTabs(): void {
  const channel = new BroadcastChannel('busbar.tabs');
  channel.onmessage = ({ data }) => {
    if (data === 'opened') channel.postMessage('here');
    else toasts.show('Busbar is open in more than one tab. If you change a case in two, both versions are kept.');
  };
  channel.postMessage('opened');
}
