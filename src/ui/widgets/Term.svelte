<!-- A word that explains itself on hover, focus and tap: <Term name="pu" /> or <Term name="cut">cuts</Term>. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { GLOSSARY, type GlossaryTerm } from './glossary';
  import { placePopover } from './place-popover';

  interface Props {
    name: GlossaryTerm;
    /** Replaces the glossary's text. */
    explanation?: string;
    children?: Snippet;
  }

  const { name, explanation, children }: Props = $props();
  const id = $props.id();
  let anchor = $state<HTMLElement>();
  let open = $state(false);

  function float(tip: HTMLElement) {
    if (anchor) placePopover(tip, anchor);
  }
</script>

<span role="presentation" onmouseenter={() => (open = true)} onmouseleave={() => (open = false)}>
  <button
    type="button"
    bind:this={anchor}
    aria-describedby={open ? id : undefined}
    onfocus={() => (open = true)}
    onclick={() => (open = true)}
    onblur={() => (open = false)}
    onkeydown={(event) => event.key === 'Escape' && (open = false)}
  >
    {#if children}{@render children()}{:else}{name}{/if}
  </button>{#if open}<span {id} class="tip" role="tooltip" popover="manual" {@attach float}>
      {explanation ?? GLOSSARY[name]}
    </span>{/if}
</span>

<style>
  button {
    padding: 0;
    border: 0;
    background: none;
    letter-spacing: inherit;
    text-align: inherit;
    text-decoration: underline dotted var(--line-strong);
    text-transform: inherit;
    text-underline-offset: 0.2em;
    cursor: help;
  }

  .tip {
    position: fixed;
    inset: auto;
    z-index: 30;
    width: max-content;
    max-width: min(20rem, 100vw - 1rem);
    margin: 0;
    padding: var(--space-2) var(--space-3);
    border: 0;
    border-radius: var(--radius-sm);
    background: var(--ink);
    box-shadow: var(--shadow-raised);
    color: var(--surface);
    font: 400 var(--text-sm) / 1.4 var(--font);
    letter-spacing: 0;
    text-align: left;
    text-transform: none;
    white-space: normal;
  }
</style>
