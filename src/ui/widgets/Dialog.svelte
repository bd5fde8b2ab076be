<!-- A modal dialog, open for as long as it is mounted: {#if open}<Dialog title="…" onclose={…}>…</Dialog>{/if} -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import IconButton from './IconButton.svelte';
  import Toasts from './Toasts.svelte';

  interface Props {
    title: string;
    onclose: () => void;
    wide?: boolean;
    children: Snippet;
    /** The buttons at the foot. */
    actions?: Snippet;
  }

  const { title, onclose, wide = false, children, actions }: Props = $props();
  const id = $props.id();

  function showModal(dialog: HTMLDialogElement) {
    const opener = document.activeElement;
    dialog.showModal();
    return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
  }
</script>

<dialog class:wide aria-labelledby={id} {onclose} {@attach showModal}>
  <div class="head">
    <h2 {id}>{title}</h2>
    <IconButton icon="close" label="Close" onclick={onclose} />
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
  <div class="body stack" tabindex="0">{@render children()}</div>
  {#if actions}<div class="foot row">{@render actions()}</div>{/if}
  <!-- The rest of the page is inert, and a toast's button must still work. -->
  <Toasts />
</dialog>

<style>
  dialog {
    width: min(36rem, 100vw - 1rem);
    max-width: none;
    max-height: min(52rem, 100dvh - 1rem);
    padding: 0;
    border: 0;
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
    color: var(--ink);
  }

  dialog[open] {
    display: flex;
    flex-direction: column;
  }

  dialog.wide {
    width: min(60rem, 100vw - 1rem);
  }

  dialog::backdrop {
    background: rgb(10 18 24 / 0.55);
  }

  .head,
  .body,
  .foot {
    padding: var(--space-3) clamp(var(--space-3), 3vw, var(--space-5));
  }

  .head {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-3);
    border-bottom: 1px solid var(--line);
  }

  .body {
    position: relative;
    padding-block: var(--space-4);
    overflow-y: auto;
    outline-offset: -2px;
  }

  .foot {
    justify-content: flex-end;
    border-top: 1px solid var(--line);
  }

  /* Buttons that wrap fill their lines. */
  @media (max-width: 699px) {
    .foot > :global(*) {
      flex: 1 1 auto;
    }
  }
</style>
