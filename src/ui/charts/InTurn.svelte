<!-- Builds its content in a task of its own, so that no one task builds a whole view. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { inTurn } from './in-turn';

  const { children }: { children: Snippet } = $props();
  let isDue = $state(false);

  $effect(() => inTurn(() => (isDue = true)));
</script>

{#if isDue}{@render children()}{:else}<div hidden aria-busy="true"></div>{/if}
