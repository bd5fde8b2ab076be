<script lang="ts">
  import { builtSites, isBuilt, type BuiltSite } from '../../analysis/investments';
  import { judge, remarksOn, verdictOf, type Opponent } from '../../figures/challenge/review';
  import { formatKw, formatKwh, formatList, formatMoney } from '../../figures/format';
  import { pageText } from '../../model/cures';
  import { solving, type Solved } from '../state';
  import Comparison from './Comparison.svelte';

  /** `own` is null for a design with no plan. */
  const { own, planner }: { own: Solved | null; planner: Opponent } = $props();
  const money = (sum: number) => formatMoney(sum, planner.busCase.currency);
  const score = $derived(own && judge(own, planner));
  const remarks = $derived(own && score?.outcome === 'lost' ? remarksOn(own, planner) : []);
  const failure = $derived(
    solving.status === 'impossible' ? 'Your design cannot work' : 'No plan was found for your design',
  );

  function contents({ chargers, pvKw, storageKwh }: BuiltSite): string {
    return formatList([
      ...chargers.map(({ type, count }) => `${count} × ${formatKw(type.kw)}`),
      ...(pvKw > 0 ? [`${formatKw(pvKw)} of PV`] : []),
      ...(storageKwh > 0 ? [`${formatKwh(storageKwh)} of storage`] : []),
    ]);
  }
</script>

<div class="scorecard">
  <div class="stack">
    <div class="top">
      <p class="dial {score?.outcome ?? 'failed'}" style:--points={Math.min(100, score?.points ?? 0)}>
        <span><b>{score?.points ?? 0}</b> <small>points</small></span>
      </p>
      <div>
        <h3>{score ? verdictOf(score, planner.busCase.currency) : failure}</h3>
        <p class="muted">
          {#if !score}
            The planner does it for {money(planner.plan.cost.total)} a day.
          {:else}
            100 is the planner's cost.
            {#if planner.searchedCost - planner.plan.cost.total >= 0.5}
              Its own search ended at {money(planner.searchedCost)}, and it has since learnt from your design.
            {/if}
            {#if planner.plan.lowerBound !== null}
              No design at all can go below {money(Math.floor(planner.plan.lowerBound))} a day.
            {/if}
          {/if}
        </p>
      </div>
    </div>
    {#if !score || remarks.length}
      <ul aria-label={score ? 'Where you overspend' : 'Where it fails'}>
        {#each score ? remarks : solving.causes.map(pageText) as text, index (index)}
          <li>{text}</li>
        {/each}
      </ul>
    {/if}
    <details>
      <summary>Reveal the planner's design</summary>
      <ul>
        {#each builtSites(planner.busCase, planner.plan).filter(isBuilt) as built (built.site.stop)}
          <li><strong>{built.name}:</strong> {contents(built)}</li>
        {/each}
      </ul>
    </details>
  </div>
  {#if own}<div><Comparison {own} {planner} /></div>{/if}
</div>

<style>
  .scorecard {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 22rem), 1fr));
    gap: var(--space-3) var(--space-5);
  }

  .top {
    display: flex;
    align-items: center;
    gap: var(--space-4);
  }

  h3 {
    font-size: 1.25rem;
  }

  .dial {
    --tone: var(--copper);
    display: grid;
    flex: none;
    width: 5.5rem;
    height: 5.5rem;
    padding: 0.45rem;
    border-radius: 50%;
    background: conic-gradient(var(--tone) calc(var(--points) * 1%), var(--line) 0);
  }

  .won,
  .drawn {
    --tone: var(--good);
  }

  .dial span {
    display: grid;
    place-content: center;
    border-radius: 50%;
    background: var(--surface);
    line-height: 1.05;
    text-align: center;
  }

  b {
    font-size: 1.75rem;
  }

  small {
    color: var(--ink-soft);
    font-size: var(--text-xs);
  }

  ul {
    display: grid;
    gap: var(--space-1);
    margin: 0;
    padding-left: 1.1rem;
    overflow-wrap: anywhere;
  }

  summary {
    padding-block: var(--space-1);
    color: var(--accent);
    font-weight: 600;
  }
</style>
