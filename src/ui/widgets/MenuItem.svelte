<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';

  const { label, hint, ...rest }: { label: string; hint?: string } & HTMLButtonAttributes = $props();
</script>

<button type="button" {...rest}>
  {label}
  {#if hint}<span class="muted">{hint}</span>{/if}
</button>

<style>
  button {
    display: grid;
    align-content: center;
    width: 100%;
    min-height: var(--control-height);
    padding: 0.4rem var(--space-3);
    border: 0;
    border-radius: var(--radius-sm);
    outline-offset: -2px;
    background: none;
    font-size: var(--text-md);
    font-weight: 550;
    text-align: left;
  }

  button:hover:enabled {
    background: var(--surface-sunken);
  }

  button[aria-current='true'] {
    background: var(--accent-soft);
  }

  button:disabled {
    cursor: default;
    opacity: 0.5;
  }

  .muted {
    font-weight: 400;
  }
</style>
