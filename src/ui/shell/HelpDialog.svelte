<script lang="ts">
  import { isOneFile, WORK_IS_NOT_IN_FILE } from '../one-file/whereabouts';
  import Dialog from '../widgets/Dialog.svelte';
  import { GLOSSARY } from '../widgets/glossary';
  import { offline } from './offline.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const terms = Object.entries(GLOSSARY).sort(([one], [other]) => one.localeCompare(other, 'en'));
</script>

<Dialog title="About Busbar" {onclose}>
  <p>
    Busbar plans an electric bus system together with the power grid that feeds it. Given a timetable, it finds how many
    buses to buy, where to build chargers, solar panels and storage, and when to charge, at a low daily cost and without
    pulling the voltage down too far.
  </p>
  <ol>
    <li><strong>Move a slider</strong> under “What if”. The planner starts again at once.</li>
    <li><strong>Read the strip</strong> at the top. Copper figures are changes from the plan that you started with.</li>
    <li><strong>Press play</strong> to watch the day on the map, and click a stop to build there yourself.</li>
    <li><strong>Find out why</strong> under “The day” and “Explore”, or take a lesson.</li>
  </ol>
  <p>
    Every plan shown has been replayed and checked against every rule. Everything runs on this device, and nothing is
    sent anywhere.
    {#if isOneFile}
      This Busbar is one file, which needs no network and never updates itself. {WORK_IS_NOT_IN_FILE}
    {:else}
      {offline.ready ? 'Busbar is ready to work offline.' : 'Busbar is not yet stored for offline use.'}
    {/if}
  </p>

  <h3>Keys</h3>
  <p>
    <kbd>Ctrl</kbd> + <kbd>Z</kbd> undoes, and with <kbd>Shift</kbd> redoes (<kbd>⌘</kbd> on a Mac). Arrow keys move a
    slider, step a number and change the view. On the map they pan, <kbd>+</kbd> and <kbd>−</kbd> zoom, and
    <kbd>Tab</kbd> goes to the stops.
  </p>

  <h3>Words</h3>
  <dl>
    {#each terms as [term, meaning] (term)}
      <dt>{term}</dt>
      <dd>{meaning}</dd>
    {/each}
  </dl>

  <h3>Source</h3>
  <p class="muted">
    The model is that of Najafi, Gao, Parishwad, Tsaousoglou, Jin and Yi (2025), Transportation Research Part D 141,
    104664, with corrections. The Skövde examples are rebuilt from the figures in its text, and are not the authors'
    data. Linear programs are solved by HiGHS. Busbar is free software under the MIT licence.
  </p>
</Dialog>

<style>
  ol {
    display: grid;
    gap: var(--space-1);
    margin: 0;
    padding-left: 1.4em;
  }

  dl {
    display: grid;
    grid-template-columns: minmax(5.5rem, 1fr) 4fr;
    gap: var(--space-2) var(--space-3);
    font-size: var(--text-sm);
  }

  dt {
    font-weight: 650;
  }
</style>
