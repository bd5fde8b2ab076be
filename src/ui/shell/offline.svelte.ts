import { store, toasts } from '../state';

/** Whether the whole app is stored on the device. */
export const offline = $state({ ready: false });

async function register(): Promise<void> {
  const { Workbox } = await import('workbox-window');
  const workbox = new Workbox('./sw.js');
  offline.ready = Boolean((await navigator.serviceWorker.getRegistration())?.active);
  let hasAgreed = false;

  async function reload() {
    await store.flush();
    location.reload();
  }

  workbox.addEventListener('waiting', () => {
    const run = () => {
      hasAgreed = true;
      workbox.messageSkipWaiting();
    };
    toasts.show('A new version of Busbar is ready.', { stays: true, action: { label: 'Update', run } });
  });

  workbox.addEventListener('controlling', () => {
    if (hasAgreed) return void reload();
    if (offline.ready) {
      const action = { label: 'Reload', run: () => void reload() };
      return toasts.show('Another tab has updated Busbar. Reload this one too.', { stays: true, action });
    }
    offline.ready = true;
    toasts.show('Busbar is ready to work offline.');
  });

  await workbox.register();
}

/** Stores the app for offline use. A new version waits until the user asks for it. */
export async function keepOffline(): Promise<void> {
  // A private window or plain HTTP refuses. The page then works for as long as the network does, and Help says so.
  if (import.meta.env.PROD && 'serviceWorker' in navigator) await register().catch(() => undefined);
}
