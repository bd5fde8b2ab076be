<script lang="ts">
  import type { Moments } from '../../formats/lessons/formulas';
  import { paragraphsOf } from '../../formats/lessons/prose';
  import Prose from './Prose.svelte';

  const { text, moments }: { text?: string | string[]; moments: Moments } = $props();
</script>

{#each paragraphsOf(text) as paragraph, index (index)}<p><Prose text={paragraph} {moments} /></p>{/each}
