<script lang="ts" module>
  import { SvelteSet } from 'svelte/reactivity';

  /** The page has a copy, and so has each open dialog. Only the newest can be reached. */
  const copies = new SvelteSet<string>();
</script>

<script lang="ts">
  import { onMount } from 'svelte';
  import { toasts, type Toast } from '../state/toasts.svelte';
  import Icon from './Icon.svelte';
  import IconButton from './IconButton.svelte';

  const id = $props.id();
  onMount(() => {
    copies.add(id);
    return () => copies.delete(id);
  });

  function act(toast: Toast) {
    toasts.dismiss(toast);
    toast.action?.run();
  }
</script>

<div class="toasts" class:covered={[...copies].at(-1) !== id} aria-live="polite">
  {#each toasts.all as toast (toast)}
    <div class="toast {toast.tone ?? 'info'}" role={toast.tone === 'error' ? 'alert' : undefined}>
      {#if toast.tone && toast.tone !== 'info'}<span class="sign"><Icon name="warning" /></span>{/if}
      <p>{toast.message}</p>
      {#if toast.action}<button class="button primary" onclick={() => act(toast)}>{toast.action.label}</button>{/if}
      <IconButton icon="close" label="Dismiss" onclick={() => toasts.dismiss(toast)} />
    </div>
  {/each}
</div>

<style>
  .toasts {
    position: fixed;
    right: var(--space-3);
    bottom: 4.25rem;
    z-index: 20;
    display: grid;
    justify-items: end;
    gap: var(--space-2);
    max-width: min(30rem, 100vw - 1.5rem);
    pointer-events: none;
  }

  .covered {
    display: none;
  }

  .toast {
    --tone: var(--accent);
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-3);
    border-left: 4px solid var(--tone);
    border-radius: var(--radius-sm);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
    font-size: var(--text-sm);
    pointer-events: auto;
  }

  .warning {
    --tone: var(--warning);
  }

  .error {
    --tone: var(--violation);
  }

  .sign {
    color: var(--tone);
  }

  p {
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
</style>
