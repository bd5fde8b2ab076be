<!-- A button that starts a solve aside, and what came of it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { absorbEdit } from '../../model/levels';
  import type { SolveResult } from '../../solver/types';
  import { solving, workbench } from '../state';
  import { openPlan, type SideSolve } from './side-solve.svelte';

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
  const { busCase, result } = $derived(side.result ?? { busCase: undefined, result: undefined });
  const { draft } = $derived(workbench);
</script>

<div class="row">
  {@render children?.()}
  <button class="button" disabled={solving.busy} onclick={() => (side.isBusy ? side.clear() : onstart())}>
    {side.isBusy ? 'Stop' : label}
  </button>
  {#if draft && busCase && result?.plan && !workbench.outOfDate}
    {@const { plan } = result}
    <button class="button" onclick={() => openPlan(undoLabel, absorbEdit(draft, busCase), plan)}>Open that plan</button>
  {/if}
</div>
<div role="status">
  {#if side.isBusy}
    <p class="muted" aria-busy="true">Solving again…</p>
  {:else if result || side.error}
    <p class="notice" class:error={side.error}>{result ? verdict(result) : `The planner broke down: ${side.error}`}</p>
  {/if}
</div>
