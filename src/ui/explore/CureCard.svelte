<!-- What each cure of the grid would save. It takes a dispatch for each, so it waits to be asked. -->
<script lang="ts" module>
  import type { Plan } from '../../model/plan';

  /** Outlives the view, as the answers do. */
  let askedFor = $state.raw<Plan>();
</script>

<script lang="ts">
  import { CURE_QUESTION, cureSheet } from '../../figures/explore/cure-sheet';
  import type { Row } from '../../figures/kit/sheet';
  import { withGridCure } from '../../model/edits/grid-cures';
  import ChartFrame from '../charts/ChartFrame.svelte';
  import SheetTable from '../charts/SheetTable.svelte';
  import Awaited from '../method/Awaited.svelte';
  import { Inquiry } from '../method/inquiry.svelte';
  import { workbench, type Solved } from '../state';

  const { busCase, plan }: Solved = $props();
  const cures = new Inquiry('cures', () => (askedFor === plan ? { busCase, plan, input: () => null } : undefined));
  const sheet = $derived(cureSheet(busCase, cures.parts, cures.answer !== undefined));
</script>

{#snippet make(row: Row)}
  {@const cure = sheet.rows.find((each) => each === row)?.cure}
  {#if cure}
    <button
      class="button"
      aria-label="Try {row.cells[0]}"
      disabled={workbench.outOfDate}
      onclick={() => workbench.edit('Try a cure', (edited) => withGridCure(edited, cure))}
    >
      Try
    </button>
  {/if}
{/snippet}

{#if askedFor !== plan}
  <section class="card stack" aria-label="Cures">
    <h3>{CURE_QUESTION}</h3>
    <p class="muted">
      See what a day would save with each line doubled, a higher voltage at the substation, or a capacitor or more
      storage at a site. Each takes a new dispatch, so the best come first and the rest may take minutes.
    </p>
    <div><button class="button" onclick={() => (askedFor = plan)}>Price the cures</button></div>
  </section>
{:else if cures.parts.length && !cures.error}
  <ChartFrame figure={sheet}>
    <div class="rows" aria-busy={!cures.answer}><SheetTable {sheet} action={{ label: 'Change', cell: make }} /></div>
    {#if !cures.answer}<p class="muted" role="status">{cures.parts.length} tried so far…</p>{/if}
  </ChartFrame>
{:else}
  <Awaited inquiry={cures} doing="Dispatching again with each cure" />
{/if}

<style>
  .rows :global(.scroll-x) {
    max-height: 22rem;
    overflow-y: auto;
  }

  .rows :global(.table td.action),
  .rows :global(.table th.action) {
    padding-left: var(--space-3);
  }

  p {
    font-size: var(--text-sm);
  }
</style>
