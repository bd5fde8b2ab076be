<script lang="ts">
  import { exactRefusal } from '../../solver/proof/exact-size';
  import type { Stage } from '../../solver/types';
  import { formatCount, formatMoney, formatQuantity } from '../../figures/format';
  import { page, solving, view, workbench } from '../state';
  import Icon from '../widgets/Icon.svelte';
  import Term from '../widgets/Term.svelte';
  import { describeGap } from '../../figures/gap';

  /** The stages of a search come round several times a second, too fast to read, so they share one word. */
  const PROOFS: Partial<Record<Stage, string>> = { bound: 'Proving a bound', exact: 'Proving the best plan' };
  /** A proof ends nearer to its bound than this share of the cost. */
  const OPEN_GAP = 2e-4;

  const { isCompared }: { isCompared: boolean } = $props();

  const { status, busy, stats, isAnswered, preview } = $derived(solving);
  const current = $derived(workbench.outOfDate ? null : workbench.shown);
  const lowerBound = $derived(current?.plan.lowerBound ?? null);
  const currency = $derived(workbench.draft?.busCase.currency ?? '');
  const money = (sum: number) => formatMoney(sum, currency, 0);
  const gap = $derived(current && !solving.isProving && describeGap(current.plan.cost.total, lowerBound, currency));
  const isProvable = $derived.by(() => {
    if (!current || !gap || view.lesson || !view.showsControl('solver')) return false;
    const cost = current.plan.cost.total;
    return cost - (lowerBound ?? cost) > OPEN_GAP * Math.abs(cost) && !exactRefusal(current.busCase);
  });
  const work = $derived(
    stats &&
      `${formatCount(stats.bendersIterations, 'Benders iteration')}, ${formatCount(stats.storedCutsUsed, 'stored cut')} used`,
  );
  /** A lesson asks the student for the reason, and Beat the planner gives its own. */
  const isExplained = $derived(
    isCompared && (status === 'solved' || isAnswered) && !view.lesson && view.tab !== 'challenge',
  );
  const outcome = $derived.by(() => {
    if (!current) return status === 'stopped' ? 'Stopped before a plan was found' : 'No plan for this case';
    if (status === 'stopped' || status === 'failed') return 'Stopped: the best plan so far';
    if (solving.isPrepared) return 'Solved in advance';
    return stats ? `Solved in ${formatQuantity(stats.totalMs / 1000, 's')}` : 'Saved plan';
  });
</script>

<div class="status" data-settled={solving.isSettled}>
  <p class="words">
    <span class="visually-hidden" role="status">{isAnswered ? 'Answered' : busy ? 'Solving' : 'Done'}</span>
    {#if workbench.outOfDate}<span class="badge">{preview ? 'Charts out' : 'Out'} of date</span>{/if}
    {#if isAnswered}
      <span class="spinner"></span>
      <span><strong>A quick answer.</strong> Looking for a cheaper plan…</span>
    {:else if busy}
      <span class="spinner"></span>
      <strong>{PROOFS[solving.stage] ?? 'Planning'}…</strong>
      {#if current || preview}<span>best plan so far</span>{/if}
      {#if lowerBound !== null}<span><Term name="lower bound">bound</Term> {money(Math.floor(lowerBound))}</span>{/if}
    {:else}
      {#if current?.busCase.grid.model === 'linear'}
        {#await import('../compare/AcNotice.svelte') then { default: AcNotice }}<AcNotice {...current} />{/await}
      {/if}
      <span>
        {#if current && status === 'solved'}<span class="done"><Icon name="check" /></span>{/if}
        <strong title={work}>{outcome}</strong>{#if gap}, <Term name="gap" explanation={gap.explanation}>
            {gap.text}
          </Term>{:else if solving.isProving}, proving how near the best it is…{/if}
      </span>
      {#if isProvable}
        <button class="link prove" onclick={() => solving.solve({ exact: true })}>Prove the best plan</button>
      {/if}
    {/if}
    {#if solving.gainPerDay >= 0.005}
      <span class="badge">More searching saved {formatMoney(solving.gainPerDay, currency)} a day</span>
    {/if}
    {#if isCompared && !page.start?.finished && !page.start?.recipe}<span class="badge">
        Changes are from an unfinished plan
      </span>{/if}
  </p>

  {#if busy}
    <button class="button" onclick={() => solving.stop()}><Icon name="stop" />Stop</button>
  {:else if status === 'stopped'}
    <button class="button" onclick={() => solving.solve()}><Icon name="play" />Go on</button>
  {:else if isCompared && current}
    <button
      class="button quiet rebase"
      title="Changes are shown from the plan that you started with. Show them from this plan instead."
      onclick={() => solving.startFromShown()}
    >
      Start from here
    </button>
  {/if}
</div>
<div class:reserved={!view.lesson}>
  {#if isExplained && current && page.start}
    {#await import('../compare/WhyLine.svelte') then { default: WhyLine }}
      <WhyLine from={page.start} to={current} />
    {/await}
  {/if}
</div>
<div
  class="progress"
  hidden={!busy}
  role="progressbar"
  aria-label="Solve"
  aria-valuenow={Math.round(solving.doneShare * 100)}
>
  <div style:scale="{solving.doneShare} 1"></div>
</div>

<style>
  .status {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-height: 1.7rem;
    color: var(--ink-soft);
    font-size: var(--text-sm);
  }

  /* The reason comes and goes with each solve, and must not move what is under the pointer. */
  @container (min-width: 34rem) {
    .reserved {
      min-height: 1.35rem;
    }
  }

  .words {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 var(--space-2);
    font-variant-numeric: tabular-nums;
  }

  strong {
    color: var(--ink);
    font-weight: 600;
  }

  .button {
    min-height: 1.6rem;
  }

  .rebase {
    color: var(--copper);
  }

  .badge {
    padding: 0 0.5em;
    border-radius: 0.3rem;
    background: var(--warning-soft);
    color: var(--warning);
    font-weight: 650;
  }

  .done {
    line-height: 0;
    color: var(--good);
  }

  .words :global(.ac + span .done) {
    display: none;
  }

  .spinner {
    width: 0.85rem;
    height: 0.85rem;
    border: 2px solid var(--line);
    border-top-color: var(--accent);
    border-radius: 50%;
    animation: spin 1s steps(12) infinite;
  }

  .progress {
    height: 3px;
    margin: -3px calc(-1 * var(--gutter)) 0;
    background: var(--accent-soft);
  }

  .progress div {
    height: 100%;
    background: var(--accent);
    transform-origin: left;
  }

  @container (max-width: 34rem) {
    .status {
      font-size: 0.6875rem;
      line-height: 1.2;
    }
  }

  @container (max-width: 26rem) {
    .rebase,
    .prove {
      display: none;
    }
  }

  @keyframes spin {
    to {
      rotate: 1turn;
    }
  }
</style>
