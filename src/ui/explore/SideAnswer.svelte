<!-- A button that starts a solve aside, and what came of it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { SolveResult } from '../../solver/types';
  import { solving, workbench } from '../state';
  import { openEdited } from './open-plan';
  import type { SideSolve } from './side-solve.svelte';

  interface Props {
    side: SideSolve;
    label: string;
    /** Names the step for Undo, if its plan is opened. */
    undoLabel: string;
    onstart: () => void;
    verdict: (result: SolveResult) => string;
    children?: Snippet;
  }

  const { side, label, undoLabel, onstart, verdict, children }: Props = $props();
  const { busCase, result } = $derived(side);
</script>

<div class="row">
  {@render children?.()}
  <button class="button" disabled={solving.busy} onclick={() => (side.busy ? side.clear() : onstart())}>
    {side.busy ? 'Stop' : label}
  </button>
  {#if busCase && result?.plan && !workbench.outOfDate}
    {@const { plan } = result}
    <button class="button" onclick={() => openEdited(undoLabel, { busCase, plan })}>Open that plan</button>
  {/if}
</div>
<div role="status">
  {#if side.busy}
    <p class="muted" aria-busy="true">Solving again…</p>
  {:else if result || side.error}
    <p class="notice" class:error={side.error}>{result ? verdict(result) : side.error}</p>
  {/if}
</div>
