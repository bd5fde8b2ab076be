<script lang="ts">
  import InTurn from './charts/InTurn.svelte';
  import ImportHost from './import/ImportHost.svelte';
  import { saveCaseFile } from './shell/case-files';
  import DayPicker from './shell/DayPicker.svelte';
  import Header from './shell/Header.svelte';
  import PlanSummary from './shell/PlanSummary.svelte';
  import TabBar from './shell/TabBar.svelte';
  import { findPage } from './shell/tabs';
  import TimeBar from './shell/TimeBar.svelte';
  import Trouble from './shell/Trouble.svelte';
  import { undoByKey } from './shell/undo-keys';
  import ViewHost from './shell/ViewHost.svelte';
  import { store, view, workbench } from './state';
  import WhatIfPanel from './what-if/WhatIfPanel.svelte';
  import Toasts from './widgets/Toasts.svelte';

  const page = $derived(findPage(view.tab, view.parts[view.tab]));
  let panel: HTMLElement;
  let panelHeightPx = $state(0);
  let isLessonFolded = $state(false);
  let isSheetRaised = $state(false);

  function onbeforeunload(event: BeforeUnloadEvent) {
    if (store.hasUnsavedWork) event.preventDefault();
  }

  $effect(() => {
    void page;
    return () => void (panel.scrollTop = 0);
  });
</script>

<svelte:window onkeydown={undoByKey} {onbeforeunload} />
<svelte:head><title>{workbench.draft ? `${workbench.busCase.name} · Busbar` : 'Busbar'}</title></svelte:head>

<div class="app" class:teaching={view.lesson} class:raised={isSheetRaised || (view.lesson && !isLessonFolded)}>
  <button class="button skip" onclick={() => panel.focus()}>Skip to the view</button>
  <Header />
  <div class="side">
    {#if view.lesson && workbench.draft}
      {#await import('./lessons/LessonPanel.svelte') then { default: LessonPanel }}
        <LessonPanel bind:folded={isLessonFolded} />
      {:catch}
        <p class="notice error" role="alert">The lesson could not be loaded. Check the network, and reload the page.</p>
      {/await}
    {/if}
    <WhatIfPanel bind:isRaised={isSheetRaised} />
  </div>
  <main>
    <PlanSummary />
    <TabBar {page} />
    <div
      id="view"
      role="tabpanel"
      aria-labelledby="open-tab"
      tabindex="0"
      style:--view-height="{panelHeightPx}px"
      bind:this={panel}
      bind:offsetHeight={panelHeightPx}
    >
      {#if store.problem}
        <div class="notice warning row" role="alert">
          <p>{store.problem}</p>
          {#if workbench.draft}
            <button class="button" onclick={() => saveCaseFile(workbench.busCase)}>Save as a file</button>
          {/if}
        </div>
      {/if}
      <Trouble />
      {#key page}<ViewHost {page} />{/key}
    </div>
  </main>
  {#if page.timed}
    <div class="time"><InTurn><TimeBar /></InTurn></div>
  {:else if page.daily && view.dayTypes.length > 1}
    <div class="time day"><DayPicker /></div>
  {/if}
  <Toasts />
</div>
<InTurn><ImportHost /></InTurn>

<style>
  .app {
    --gutter: clamp(var(--space-2), 1.2vw, var(--space-5));
    display: grid;
    grid-template:
      'header header' auto
      'panel main' minmax(0, 1fr)
      'panel time' auto
      / clamp(16rem, 20.5vw, 19rem) minmax(0, 1fr);
    height: 100dvh;
  }

  /* A lesson sits over the few controls that it uses. */
  .teaching {
    grid-template-columns: clamp(19rem, 30vw, 30rem) minmax(0, 1fr);
  }

  .side {
    display: flex;
    flex-direction: column;
    grid-area: panel;
    min-height: 0;
  }

  main {
    position: relative;
    display: flex;
    flex-direction: column;
    grid-area: main;
    overflow-y: auto;
  }

  #view {
    position: relative;
    isolation: isolate;
    flex: 1 0 0;
    padding: var(--gutter);
    overflow-y: auto;
    outline-offset: -2px;
  }

  #view > :global(.notice) {
    margin-bottom: var(--space-4);
  }

  /* Over the view, and so clear of the time bar and the controls. */
  .app > :global(.toasts) {
    position: relative;
    inset: auto;
    grid-area: main;
    place-self: end;
    margin: var(--space-3);
  }

  .time {
    grid-area: time;
    min-height: 3.1rem;
    background: var(--surface);
  }

  .day {
    display: flex;
    justify-content: end;
    padding: 0 var(--gutter);
    border-top: 1px solid var(--line);
  }

  .skip {
    position: absolute;
    top: var(--space-2);
    left: var(--space-2);
    z-index: 40;
  }

  .skip:not(:focus) {
    translate: 0 -5rem;
  }

  /* In a low window the summary scrolls away, and leaves its room to the view. */
  @media (max-height: 499px) {
    #view {
      /* It outranks the measured height, which is here that of all the content. */
      --view-height: 100dvh !important;
      flex: 1 0 auto;
      overflow: visible;
    }
  }

  @media (max-width: 699px) {
    .app {
      grid-template: 'header' auto 'main' minmax(0, 1fr) 'time' auto 'panel' auto / minmax(0, 1fr);
    }

    /* The raised sheet or a lesson takes the time bar's room, not the view's. */
    .raised .time {
      display: none;
    }
  }
</style>
