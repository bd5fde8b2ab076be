<!-- One paragraph of a lesson, with the live figures filled in. -->
<script lang="ts">
  import type { Moments } from '../../formats/lessons/formulas';
  import { formatSum, piecesOf } from '../../formats/lessons/prose';
  import { workbench } from '../state';
  import type { GlossaryTerm } from '../widgets/glossary';
  import Term from '../widgets/Term.svelte';

  const { text, moments }: { text: string; moments: Moments } = $props();
</script>

{#each piecesOf(text) as piece, index (index)}
  {#if piece.kind === 'figure'}
    <b>{formatSum(piece.sum, moments, workbench.busCase.currency)}</b>
  {:else if piece.kind === 'term'}
    <Term name={piece.term as GlossaryTerm}>{piece.text}</Term>
  {:else if piece.kind === 'stress'}
    <strong>{piece.text}</strong>
  {:else}
    {piece.text}
  {/if}
{/each}

<style>
  b {
    color: var(--accent);
    font-variant-numeric: tabular-nums;
  }

  b,
  strong {
    font-weight: 650;
  }
</style>
