<!-- The fields that say how days are drawn at random, and a button that draws them again. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    ondraw: () => void;
    children: Snippet;
    /** After the button. */
    progress?: Snippet;
  }

  const { label, ondraw, children, progress }: Props = $props();
</script>

<div class="row" role="group" aria-label={label}>
  {@render children()}
  <button class="button" onclick={ondraw}>Draw other days</button>
  {@render progress?.()}
</div>

<style>
  div {
    column-gap: var(--space-4);
  }

  div :global(label) {
    gap: var(--space-1);
  }

  div :global(input[role='spinbutton']) {
    width: 3.5rem;
    color: var(--ink);
  }
</style>
