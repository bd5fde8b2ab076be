<!-- What the plan keeps of the operator's blocks, for trips that have some. -->
<script lang="ts">
  import { BLOCK_CHOICES, blockChoiceOf, hasBlocks, type BlockChoice } from '../../model/blocks';
  import type { Case } from '../../model/case';
  import { SWITCHES } from '../../model/what-if/switches';
  import Choice from '../widgets/Choice.svelte';

  /** Until the user has chosen, it shows what the previewed case has. */
  let { choice = $bindable(), previewed }: { choice?: BlockChoice; previewed?: Case } = $props();
  const { label, hint } = SWITCHES.blocks;
</script>

{#if choice || (previewed && hasBlocks(previewed))}
  <div title={hint}>
    <Choice
      {label}
      description={hint}
      options={BLOCK_CHOICES}
      value={choice ?? (previewed ? blockChoiceOf(previewed) : 'none')}
      onchange={(option) => (choice = option as BlockChoice)}
    />
  </div>
{/if}
