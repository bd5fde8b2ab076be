import { isOneFile } from '../one-file/whereabouts';
import { store, toasts } from '../state';

/** Whether the whole app is stored on the device. */
export const offline = $state({ ready: false });

/** Another site, or another copy of Busbar, may have a service worker in a folder above this one. */
const isOurs = (worker?: ServiceWorker | null): worker is ServiceWorker =>
  worker?.scriptURL.split('?')[0] === new URL('sw.js', location.href).href;

/** Any site on this host can delete the store. The manifest goes into it last. */
async function isStored(): Promise<boolean> {
  const cacheName = (await caches.keys()).find((name) => name.endsWith(new URL('.', location.href).href));
  return Boolean(cacheName && (await caches.match('manifest.webmanifest', { cacheName, ignoreSearch: true })));
}

async function register(): Promise<void> {
  const { Workbox } = await import('workbox-window');
  const active = (await navigator.serviceWorker.getRegistration())?.active;
  let script = './sw.js';
  if (isOurs(active)) {
    offline.ready = await isStored();
    // Only installing fills the store, and only a new address installs the same worker again.
    script = offline.ready ? active.scriptURL : `${script}?${Date.now()}`;
  }
  const workbox = new Workbox(script);
  let hasAgreed = false;

  async function reload() {
    await store.flush();
    location.reload();
  }

  workbox.addEventListener('waiting', () => {
    // With no store, this page came from the network, and is the new version already.
    if (!offline.ready) return workbox.messageSkipWaiting();
    const run = () => {
      hasAgreed = true;
      workbox.messageSkipWaiting();
    };
    toasts.show('A new version of Busbar is ready.', { stays: true, action: { label: 'Update', run } });
  });

  workbox.addEventListener('controlling', () => {
    if (!isOurs(navigator.serviceWorker.controller)) return;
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
  if (import.meta.env.PROD && !isOneFile && 'serviceWorker' in navigator) await register().catch(() => undefined);
}
