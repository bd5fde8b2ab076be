<!-- The tabs, and beside or under them the pages of the one that is open. -->
<script lang="ts">
  import { view } from '../state';
  import { TABS, type Page } from './tabs';

  const { page }: { page: Page } = $props();
  const active = $derived(TABS.findIndex(({ pages }) => pages.includes(page)));
  const { label, pages } = $derived(TABS[active]);
  let list: HTMLElement;

  function show(next: Page) {
    view.tab = next.view;
    view.parts[next.view] = next.part;
  }

  function onkeydown(event: KeyboardEvent) {
    const index = { ArrowRight: active + 1, ArrowLeft: active - 1, Home: 0, End: -1 }[event.key];
    if (index === undefined) return;
    event.preventDefault();
    const next = (index + TABS.length) % TABS.length;
    show(TABS[next].pages[0]);
    list.querySelectorAll('button')[next].focus();
  }
</script>

<nav aria-label="Views">
  <div class="tabs" role="tablist" aria-label="Views" bind:this={list}>
    {#each TABS as tab, index (tab)}
      <button
        id={index === active ? 'open-tab' : undefined}
        role="tab"
        aria-selected={index === active}
        aria-controls="view"
        tabindex={index === active ? 0 : -1}
        onclick={() => show(tab.pages[0])}
        {onkeydown}
      >
        {tab.label}
      </button>
    {/each}
  </div>
  {#if pages.length > 1}
    <div class="pages" role="group" aria-label="Pages of {label}">
      {#each pages as each (each)}
        <button aria-pressed={each === page} onclick={() => show(each)}>{each.label}</button>
      {/each}
    </div>
  {/if}
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    column-gap: var(--space-3);
    padding: 0 var(--gutter);
    border-block: 1px solid var(--line);
    background: var(--surface);
  }

  .tabs,
  .pages {
    display: flex;
    max-width: 100%;
    overflow-x: auto;
    scrollbar-width: none;
  }

  .tabs {
    gap: clamp(0rem, 1.2vw - 0.6rem, 0.5rem);
  }

  button {
    border: 0;
    outline-offset: -3px;
    background: none;
    color: var(--ink-soft);
    font-weight: 600;
    white-space: nowrap;
  }

  button:hover {
    color: var(--ink);
  }

  .tabs button {
    min-height: 2.5rem;
    padding: 3px var(--space-2) 0;
    border-bottom: 3px solid transparent;
  }

  .tabs [aria-selected='true'] {
    border-color: var(--accent);
    color: var(--ink);
  }

  .pages {
    margin-block: var(--space-1);
    padding: 2px;
    border-radius: 1rem;
    background: var(--surface-sunken);
  }

  .pages button {
    flex: auto;
    min-height: 1.7rem;
    padding: 0 0.7rem;
    border-radius: 1rem;
    font-size: var(--text-sm);
  }

  .pages [aria-pressed='true'] {
    outline-color: var(--on-accent);
    outline-offset: -4px;
    background: var(--accent);
    color: var(--on-accent);
  }

  @media (max-width: 1099px) {
    .tabs button {
      font-size: 0.875rem;
    }
  }

  @media (max-width: 699px) {
    nav {
      padding: 0 var(--space-1);
    }

    .tabs,
    .pages {
      flex: 1 0 100%;
    }

    .tabs button {
      flex: auto;
      padding-inline: 0.15rem;
      font-size: var(--text-sm);
    }

    .pages button {
      min-height: 1.9rem;
      padding: 0 0.3rem;
      font-size: var(--text-xs);
    }
  }
</style>
