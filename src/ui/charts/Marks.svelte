<svelte:options namespace="svg" />

<script lang="ts">
  import { attributesOf, type Mark } from '../../figures/kit/marks';
  import Marks from './Marks.svelte';

  const { marks, hatchId = '' }: { marks: Mark[]; hatchId?: string } = $props();
</script>

{#each marks as mark, index (index)}
  <svelte:element this={mark.tag} xmlns="http://www.w3.org/2000/svg" {...attributesOf(mark, hatchId)}>
    {#if mark.children}<Marks marks={mark.children} {hatchId} />{:else}{mark.text}{/if}
  </svelte:element>
{/each}
