<script lang="ts">
  import { inTurn } from '../charts/in-turn';
  import { view } from '../state';
  import { TABS, type Tab } from './tabs';

  const { active }: { active: Tab } = $props();
  let list: HTMLElement;

  function onkeydown(event: KeyboardEvent) {
    const index = TABS.indexOf(active);
    const target = { ArrowRight: (index + 1) % TABS.length, ArrowLeft: index - 1, Home: 0, End: -1 }[event.key];
    const tab = target === undefined ? undefined : TABS.at(target);
    if (!tab) return;
    event.preventDefault();
    view.tab = tab.id;
    document.getElementById(`tab-${tab.id}`)?.focus();
  }

  $effect(() => {
    const tab = document.getElementById(`tab-${active.id}`);
    // Measuring forces a layout, which must not lengthen the task that built the view.
    return inTurn(() => tab && (list.scrollLeft = tab.offsetLeft + (tab.offsetWidth - list.clientWidth) / 2));
  });
</script>

<div role="tablist" aria-label="Views" bind:this={list}>
  {#each TABS as tab (tab.id)}
    <button
      id="tab-{tab.id}"
      role="tab"
      aria-selected={tab === active}
      aria-controls="view"
      tabindex={tab === active ? 0 : -1}
      onclick={() => (view.tab = tab.id)}
      {onkeydown}
    >
      {tab.label}
    </button>
  {/each}
</div>

<style>
  div {
    position: sticky;
    top: 0;
    z-index: 5;
    display: flex;
    flex: none;
    padding: 0 calc(var(--gutter) - var(--space-3));
    overflow-x: auto;
    border-block: 1px solid var(--line);
    /* A shadow at each end beyond which there are more tabs. The first two layers scroll along and cover them. */
    background:
      linear-gradient(to right, var(--surface) 60%, transparent) left / 3rem 100% no-repeat local,
      linear-gradient(to left, var(--surface) 60%, transparent) right / 3rem 100% no-repeat local,
      linear-gradient(to right, var(--line-strong), transparent) left / 0.9rem 100% no-repeat,
      linear-gradient(to left, var(--line-strong), transparent) right / 0.9rem 100% no-repeat,
      var(--surface);
    scrollbar-width: thin;
  }

  button {
    min-height: 2.5rem;
    padding: 3px var(--space-3) 0;
    border: 0;
    border-bottom: 3px solid transparent;
    outline-offset: -3px;
    background: none;
    color: var(--ink-soft);
    font-weight: 600;
    white-space: nowrap;
  }

  button:hover {
    color: var(--ink);
  }

  [aria-selected='true'] {
    border-color: var(--accent);
    color: var(--ink);
  }

  @media (max-width: 899px) {
    button {
      padding-inline: var(--space-2);
      font-size: 0.875rem;
    }
  }

  @media (min-width: 1100px) {
    button {
      margin-right: var(--space-2);
    }
  }
</style>
