<!-- A handful of controls, with the rest one step away. On a phone it is a sheet under the view. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Case } from '../../model/case';
  import { isSameProblem } from '../../model/same-case';
  import { appliesTo } from '../../model/what-if/slider';
  import InTurn from '../charts/InTurn.svelte';
  import { undo, undoLabel } from '../shell/undo-keys';
  import { view, workbench, type Draft } from '../state';
  import Icon from '../widgets/Icon.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import { arrangeControls, isChanged, originOf, type Control } from './controls';
  import SolverControls from './SolverControls.svelte';
  import WhatIfControl from './WhatIfControl.svelte';

  /** Only a narrow screen folds the panel away. */
  let { isRaised = $bindable() }: { isRaised: boolean } = $props();
  let showsMore = $state(false);
  let explained = $state.raw<Control>();

  const { draft, redoLabel } = $derived(workbench);
  const origin = $derived(draft && originOf(draft));
  const isShown = (control: Control) => view.showsControl(control.id) && (!origin || appliesTo(control, origin));
  const { first, more } = $derived(arrangeControls(isShown));
  /** A lesson's step needs its controls in sight. */
  const isOpen = $derived(isRaised || view.lessonControls !== null);
  const showsSolver = $derived(view.showsControl('solver'));
  const hidesAChange = $derived(
    draft && origin && more.some(({ controls }) => controls.some((control) => isChanged(control, draft, origin))),
  );

  const caseId = $derived(draft?.id);

  // A case that arrives changed, by a link or a reload, shows where.
  $effect(() => {
    void caseId;
    if (untrack(() => hidesAChange)) showsMore = true;
  });
</script>

{#snippet list(controls: Control[], draft: Draft, origin: Case)}
  <div class="controls">
    {#each controls as control (control.id)}
      <WhatIfControl {control} {draft} {origin} onvisit={() => (explained = control)} />
    {/each}
  </div>
{/snippet}

<aside class:folded={!isOpen} aria-labelledby="what-if-title">
  <div class="head">
    <h2 id="what-if-title">What if…</h2>
    <button
      class="handle"
      aria-label="What-if controls"
      aria-expanded={isOpen}
      disabled={view.lessonControls !== null}
      onclick={() => (isRaised = !isRaised)}
    >
      <Icon name="sliders" />What if…<Icon name="chevron" />
    </button>
    <IconButton icon="undo" label="Undo" title="Undo {undoLabel() ?? ''}" disabled={!undoLabel()} onclick={undo} />
    <IconButton
      icon="redo"
      label="Redo"
      title="Redo {redoLabel ?? ''}"
      disabled={!redoLabel}
      onclick={() => workbench.redo()}
    />
    <button
      class="button quiet reset"
      disabled={!draft || isSameProblem(draft.busCase, draft.origin.busCase)}
      onclick={() => workbench.reset()}
    >
      Reset
    </button>
  </div>

  {#if draft && origin}
    <div class="groups">
      {#if first.length}{@render list(first, draft, origin)}{/if}
      {#if more.length || showsSolver}
        <button
          class="button quiet more"
          class:changed={hidesAChange}
          aria-expanded={showsMore}
          onclick={() => (showsMore = !showsMore)}
        >
          More controls<Icon name="chevron" />
        </button>
      {/if}
      {#if showsMore}
        {#each more as { title, colour, controls } (title)}
          <InTurn>
            <h3 style:--colour={colour}>{title}</h3>
            {@render list(controls, draft, origin)}
          </InTurn>
        {/each}
        {#if showsSolver}
          <InTurn>
            <h3 style:--colour="var(--accent)">Search</h3>
            <div class="controls"><SolverControls /></div>
          </InTurn>
        {/if}
      {/if}
    </div>
    <!-- Each control carries the same words for a screen reader. -->
    <p class="hint" aria-hidden="true">
      {#if explained && isShown(explained)}<strong>{explained.label}.</strong> {explained.hint}{:else}<strong>
          Move a slider.
        </strong> The planner starts again at once, and the figures at the top show what changed.{/if}
    </p>
  {/if}
</aside>

<style>
  aside {
    display: flex;
    flex-direction: column;
    flex: auto;
    min-height: 0;
    border-right: 1px solid var(--line);
    background: var(--surface);
  }

  .head {
    display: flex;
    align-items: center;
    padding: var(--space-2) var(--space-2) var(--space-1) var(--space-4);
  }

  h2 {
    flex: 1;
  }

  .reset {
    padding: 0 var(--space-2);
  }

  .handle {
    display: none;
  }

  .hint {
    min-height: calc(4 * 1.3em + 2 * var(--space-2) + 1px);
    flex: none;
    padding: var(--space-2) var(--space-3) var(--space-2) var(--space-4);
    border-top: 1px solid var(--line);
    background: var(--page);
    color: var(--ink-soft);
    font-size: var(--text-xs);
    line-height: 1.3;
  }

  .hint strong {
    color: var(--ink);
  }

  @media (max-width: 699px), (max-height: 500px) {
    .hint {
      display: none;
    }
  }

  .groups {
    position: relative;
    flex: 1 1 auto;
    padding: 0 var(--space-4);
    overflow-y: auto;
    overscroll-behavior: contain;
    scrollbar-width: thin;
  }

  .controls {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
    padding-block: var(--space-1) var(--space-2);
  }

  .controls:first-child {
    gap: clamp(var(--space-1), 1.6vh, var(--space-4));
    padding-top: var(--space-2);
  }

  .more {
    width: 100%;
    margin-bottom: var(--space-2);
    border-color: var(--line);
    color: var(--accent);
  }

  .more.changed {
    color: var(--copper);
  }

  .more[aria-expanded='true'] :global(svg) {
    rotate: 180deg;
  }

  h3 {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding-top: var(--space-2);
    font-size: var(--text-sm);
    font-weight: 700;
  }

  h3::before {
    content: '';
    width: 0.25rem;
    height: 0.95rem;
    border-radius: 2px;
    background: var(--colour);
  }

  @media (max-width: 699px) {
    aside {
      max-height: 21dvh;
      border-top: 1px solid var(--line);
      border-right: 0;
      border-radius: var(--radius) var(--radius) 0 0;
      box-shadow: 0 -3px 12px rgb(10 18 24 / 0.14);
    }

    .head {
      padding: 0 var(--space-1) 0 0;
    }

    h2 {
      position: absolute;
      width: 1px;
      height: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }

    .handle {
      display: flex;
      flex: 1;
      align-items: center;
      gap: var(--space-2);
      min-height: 2.5rem;
      padding: 0 var(--space-4);
      border: 0;
      outline-offset: -3px;
      background: none;
      color: var(--accent);
      font-weight: 700;
    }

    .folded .handle :global(svg:last-child) {
      rotate: 180deg;
    }

    .folded .groups {
      display: none;
    }

    .controls:first-child {
      gap: 0;
      padding-top: 0;
    }
  }
</style>
