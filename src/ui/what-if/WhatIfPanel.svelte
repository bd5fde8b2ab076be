<script lang="ts">
  import { isSameProblem } from '../../model/same-case';
  import InTurn from '../charts/InTurn.svelte';
  import { view, workbench } from '../state';
  import Icon from '../widgets/Icon.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import Switch from '../widgets/Switch.svelte';
  import { CONTROL_GROUPS, type Control } from './controls';
  import SliderControl from './SliderControl.svelte';
  import SolverControls from './SolverControls.svelte';
  import type { Toggle } from './switches';

  /** Only a narrow screen folds the panel away. */
  let folded = $state(false);
  let explained = $state.raw<Control>();

  const { draft, undoLabel, redoLabel } = $derived(workbench);
  const isChanged = $derived(draft !== null && !isSameProblem(draft.busCase, draft.origin.busCase));
  const groups = $derived(
    CONTROL_GROUPS.map((group) => ({
      ...group,
      controls: group.controls.filter(({ id }) => view.showsControl(id)),
    })).filter(({ controls }) => controls.length),
  );

  function flip(toggle: Toggle, on: boolean) {
    if (draft) workbench.edit(toggle.label, (busCase) => toggle.write(busCase, on, draft.origin.busCase));
  }
</script>

<aside class:folded aria-labelledby="what-if-title">
  <div class="head">
    <h2 id="what-if-title">What if</h2>
    <IconButton
      icon="undo"
      label="Undo"
      title="Undo {undoLabel ?? ''}"
      disabled={!undoLabel}
      onclick={() => workbench.undo()}
    />
    <IconButton
      icon="redo"
      label="Redo"
      title="Redo {redoLabel ?? ''}"
      disabled={!redoLabel}
      onclick={() => workbench.redo()}
    />
    <button class="button quiet reset" disabled={!isChanged} onclick={() => workbench.reset()}>Reset</button>
    <button
      class="button icon fold"
      aria-label="What-if controls"
      aria-expanded={!folded}
      onclick={() => (folded = !folded)}
    >
      <Icon name="chevron" />
    </button>
  </div>

  {#if draft}
    <div class="groups">
      {#each groups as { title, colour, controls } (title)}
        <InTurn>
          <details open style:--colour={colour}>
            <summary>{title}<Icon name="chevron" /></summary>
            <div class="controls">
              {#each controls as control (control.id)}
                <div
                  role="presentation"
                  onpointerenter={() => (explained = control)}
                  onfocusin={() => (explained = control)}
                >
                  {#if control.kind === 'slider'}
                    <SliderControl slider={control} {draft} />
                  {:else}
                    {@const checked = control.read(draft.busCase)}
                    <Switch
                      label={control.label}
                      description={control.hint}
                      {checked}
                      changed={checked !== control.read(draft.origin.busCase)}
                      onchange={(on) => flip(control, on)}
                    />
                  {/if}
                </div>
              {/each}
            </div>
          </details>
        </InTurn>
      {/each}
      {#if view.showsControl('solver')}
        <InTurn>
          <details open style:--colour="var(--accent)">
            <summary>Search<Icon name="chevron" /></summary>
            <div class="controls"><SolverControls /></div>
          </details>
        </InTurn>
      {/if}
    </div>
    <!-- Each control carries the same words for a screen reader. -->
    <p class="hint" aria-hidden="true">
      {#if explained}<strong>{explained.label}.</strong> {explained.hint}{:else}<strong>Move a slider.</strong> The planner
        starts again at once, and the figures at the top show what changed.{/if}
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
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
    border-bottom: 1px solid var(--line);
  }

  h2 {
    flex: 1;
  }

  .reset {
    padding: 0 var(--space-2);
  }

  .fold {
    display: none;
  }

  .hint {
    min-height: calc(3 * 1.3em + 2 * var(--space-2) + 1px);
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
    overflow-y: auto;
    overscroll-behavior: contain;
    scrollbar-width: thin;
  }

  details {
    padding: 0 var(--space-4);
    border-bottom: 1px solid var(--line);
  }

  summary {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-height: 2.4rem;
    font-size: var(--text-sm);
    font-weight: 700;
    list-style: none;
    outline-offset: -2px;
  }

  summary::-webkit-details-marker {
    display: none;
  }

  summary::before {
    content: '';
    width: 0.25rem;
    height: 0.95rem;
    border-radius: 2px;
    background: var(--colour);
  }

  summary :global(svg) {
    margin-left: auto;
    color: var(--ink-soft);
  }

  details:not([open]) summary :global(svg) {
    rotate: -90deg;
  }

  .controls {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
    padding-bottom: var(--space-3);
  }

  @media (max-width: 699px) {
    aside {
      max-height: 34dvh;
      border-top: 2px solid var(--line-strong);
      border-right: 0;
    }

    .head {
      padding-block: var(--space-1);
    }

    .fold {
      display: inline-flex;
    }

    .folded .fold {
      rotate: 180deg;
    }

    .folded .groups {
      display: none;
    }
  }
</style>
