import { mount } from 'svelte';
import './styles/index.css';
import { followAddress } from './address/address.svelte';
import App from './App.svelte';
import { keepOffline } from './shell/offline.svelte';

function start(): void {
  // Loading the modules and drawing the page are two tasks, so that neither is long.
  setTimeout(() => {
    document.getElementById('splash')?.remove();
    mount(App, { target: document.body });
  });

  void followAddress().then(keepOffline);
}

// public/browser-check.js has run by now.
if (!document.getElementById('old-browser')) start();
