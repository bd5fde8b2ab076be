<!-- A word that explains itself on hover, focus and tap: <Term name="pu" /> or <Term name="cut">cuts</Term>. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { GLOSSARY, type GlossaryTerm } from './glossary';
  import { placePopover } from './place-popover';

  interface Props {
    name?: GlossaryTerm;
    /** Replaces the glossary's text, or stands in for it where there is no `name`. */
    explanation?: string;
    children?: Snippet;
  }

  const { name, explanation, children }: Props = $props();
  const id = $props.id();
  let anchor = $state<HTMLElement>();
  let isHovered = $state(false);
  /** Kept apart from hovering, since a browser may report the mouse leaving just after a tap. */
  let isChosen = $state(false);
  const open = $derived(isHovered || isChosen);

  function hover({ type, pointerType }: PointerEvent) {
    isHovered = type === 'pointerenter' && pointerType !== 'touch';
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.key === 'Escape') isHovered = isChosen = false;
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    isChosen = true;
  }

  function float(tip: HTMLElement) {
    if (anchor) placePopover(tip, anchor);
  }
</script>

<span role="presentation" onpointerenter={hover} onpointerleave={hover}>
  <!-- A real button cannot flow with the text, and would leave a comma after it to begin the next line. -->
  <span
    class="term"
    role="button"
    tabindex="0"
    bind:this={anchor}
    aria-describedby={open ? id : undefined}
    onfocus={() => (isChosen = true)}
    onclick={() => (isChosen = true)}
    onblur={() => (isChosen = false)}
    {onkeydown}
  >
    {#if children}{@render children()}{:else}{name}{/if}
  </span>{#if open}<span {id} class="tip" role="tooltip" popover="manual" {@attach float}>
      {explanation ?? (name && GLOSSARY[name])}
    </span>{/if}
</span>

<style>
  .term {
    text-decoration: underline dotted var(--line-strong);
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
