<script lang="ts">
  import type { Component } from 'svelte';
  import ExportItems from '../import/ExportItems.svelte';
  import { importing } from '../import/importing.svelte';
  import { store, theme, toasts, workbench } from '../state';
  import Icon from '../widgets/Icon.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import Menu from '../widgets/Menu.svelte';
  import MenuItem from '../widgets/MenuItem.svelte';
  import { saveCaseFile, savePlanFile } from './case-files';
  import CaseMenu from './CaseMenu.svelte';

  /** The page's own, which the one file holds in itself. */
  const icon = document.querySelector<HTMLLinkElement>('link[rel="icon"]')?.href;

  type Dialog = Component<{ onclose: () => void }>;

  let OpenDialog = $state.raw<Dialog | null>(null);
  /** Only a phone folds the buttons away. */
  let showsButtons = $state(false);
  const { draft, shown } = $derived(workbench);

  async function show(loading: Promise<{ default: Dialog }>) {
    try {
      OpenDialog = (await loading).default;
    } catch {
      toasts.show('That could not be loaded. Check the network, and reload the page.', { tone: 'error' });
    }
  }

  function foldAway({ target }: Event) {
    if (target instanceof Element && target.closest('main, aside')) showsButtons = false;
  }
</script>

<svelte:document onclick={foldAway} />

<header>
  <h1><img src={icon} alt="" /><span class="name">Busbar</span></h1>
  <div class="case">
    <CaseMenu />
    {#if store.problem}<span class="unsaved">Not saved</span>{/if}
  </div>

  <button class="button quiet unfold" aria-expanded={showsButtons} onclick={() => (showsButtons = !showsButtons)}>
    <Icon name={showsButtons ? 'close' : 'menu'} />Menu
  </button>
  <nav aria-label="Files and help" class:folded={!showsButtons}>
    <button class="button quiet" onclick={() => show(import('../library/LibraryDialog.svelte'))}>
      <Icon name="library" /><span class="optional">Library</span>
    </button>
    <button class="button quiet" onclick={() => importing.open()}>
      <Icon name="upload" /><span class="optional">Import</span>
    </button>
    <Menu label="Save" icon="download">
      <MenuItem
        label="Save case"
        hint="Every input, as a file that Busbar opens"
        disabled={!draft}
        onclick={() => saveCaseFile(workbench.busCase)}
      />
      <MenuItem
        label="Save plan"
        hint={workbench.outOfDate
          ? 'There is no plan for these inputs yet'
          : 'Duties, charging and what to build, as JSON'}
        disabled={!shown || workbench.outOfDate}
        onclick={() => shown && savePlanFile(shown)}
      />
    </Menu>
    <Menu label="Export" icon="table">
      <MenuItem
        label="Report…"
        hint="The charts, the inputs and your notes, as one page to print"
        disabled={!shown}
        onclick={() => show(import('../views/report/ReportDialog.svelte'))}
      />
      <ExportItems />
    </Menu>
    <button class="button quiet" disabled={!draft} onclick={() => show(import('../share/ShareDialog.svelte'))}>
      <Icon name="share" /><span class="optional">Share</span>
    </button>
    <IconButton
      icon={theme.dark ? 'sun' : 'moon'}
      label={theme.dark ? 'Light theme' : 'Dark theme'}
      onclick={() => theme.toggle()}
    />
    <IconButton icon="help" label="Help" onclick={() => show(import('./HelpDialog.svelte'))} />
  </nav>
</header>

{#if OpenDialog}<OpenDialog onclose={() => (OpenDialog = null)} />{/if}

<style>
  /* The same in both themes: dark, over a copper busbar. */
  header {
    display: flex;
    grid-area: header;
    align-items: center;
    gap: 0 var(--space-3);
    padding: 0.4rem var(--space-2) calc(0.4rem + 3px) var(--space-4);
    background:
      linear-gradient(to right, #b5591c, #f2a56b 45%, #b5591c) bottom / 100% 3px no-repeat,
      #12222c;
  }

  h1 {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-2);
    color: #ffffff;
    font-size: 1.2rem;
    font-weight: 750;
    letter-spacing: -0.02em;
  }

  img {
    width: 1.9rem;
    height: 1.9rem;
    margin-left: -0.25rem;
  }

  .case,
  nav {
    display: flex;
    align-items: center;
  }

  .case {
    flex: 1;
    gap: var(--space-2);
    min-width: 0;
  }

  .unfold {
    display: none;
  }

  header :global(.button.quiet:not(dialog *)) {
    outline-color: #f2a56b;
    color: #e9eef1;
  }

  header :global(.button.quiet:not(dialog *):is(:hover:enabled, [aria-expanded='true'])) {
    background: #2a3f4c;
  }

  .case :global(.button.quiet) {
    background: #1e323e;
    font-size: var(--text-md);
  }

  .unsaved {
    padding: 0 0.5em;
    border-radius: 0.3rem;
    background: #f0cb6b;
    color: #12222c;
    font-size: var(--text-xs);
    font-weight: 700;
    white-space: nowrap;
  }

  /* An icon alone would be a riddle, so its word moves under it. */
  @media (max-width: 860px) {
    nav :global(.button.quiet:not(dialog *):not(.icon)) {
      flex-direction: column;
      gap: 0;
      width: auto;
      min-width: 2.75rem;
      padding: 0.15rem var(--space-1);
    }

    nav :global(.button.quiet:not(dialog *) > .optional) {
      position: static;
      width: auto;
      clip-path: none;
      font-size: 0.6875rem;
      font-weight: 500;
      line-height: 1.3;
    }
  }

  @media (max-width: 699px) {
    header {
      flex-wrap: wrap;
      column-gap: var(--space-1);
      padding: 0.15rem 0 calc(0.15rem + 3px) var(--space-3);
    }

    .name {
      position: absolute;
      width: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }

    .case :global(.button.quiet) {
      min-height: 2.2rem;
      font-size: var(--text-sm);
    }

    .unfold {
      display: inline-flex;
    }

    nav {
      justify-content: space-between;
      width: 100%;
      padding: var(--space-1) var(--space-2) 0 0;
    }

    .folded {
      display: none;
    }
  }
</style>
