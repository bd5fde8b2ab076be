import { mount } from 'svelte';
import './styles/index.css';
import App from './App.svelte';
import { keepOffline } from './shell/offline.svelte';
import { noticeOtherTabs } from './shell/other-tabs';
import { openLastCase } from './state/opening';

document.getElementById('splash')?.remove();
mount(App, { target: document.body });
noticeOtherTabs();
void openLastCase().then(keepOffline);
