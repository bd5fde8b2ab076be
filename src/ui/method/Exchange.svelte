<!-- The master and the scenarios, and what passes between them in one round. -->
<script lang="ts">
  import { total } from '../../analysis/series';
  import type { Case } from '../../model/case';
  import { scenariosOfYear } from '../../model/days';
  import { formatCount, formatKw, formatKwh, formatPercent } from '../../figures/format';
  import Icon from '../widgets/Icon.svelte';
  import Term from '../widgets/Term.svelte';
  import { exactMoney, failsGrid, type Moment } from '../../figures/method/rounds';

  const { busCase, moment }: { busCase: Case; moment: Moment } = $props();
  const { round, rounds, isAnswered } = $derived(moment);
  const money = $derived(exactMoney(busCase));
  const learnt = $derived(total(rounds.slice(0, -1), ({ newCuts }) => newCuts));
  const stored = $derived(total(rounds, ({ storedCuts }) => storedCuts));
  const sum = (values: number[]) => total(values, (value) => value);
</script>

<div class="exchange">
  <section class="party" class:speaking={!isAnswered} aria-label="Master">
    <h3><Term name="master">Master</Term> <span class="muted">decides once</span></h3>
    <dl>
      <dt>PV</dt>
      <dd>{formatKw(sum(round.pvKw))}</dd>
      <dt>Storage</dt>
      <dd>{formatKwh(sum(round.storageKwh))}</dd>
      <dt>Guess at the expected bill</dt>
      <dd>{money(round.guessedBill)}</dd>
      <dt>Expects in all, a day</dt>
      <dd>{money(round.masterCost)}</dd>
      <dt>Cuts learnt</dt>
      <dd>{learnt}</dd>
      <dt>Cuts from the store</dt>
      <dd>{stored}</dd>
    </dl>
  </section>

  <div class="messages" aria-hidden="true">
    <div class="message" class:sent={!isAnswered}>Sizes and charging<span class="arrow"></span></div>
    <div class="message back" class:sent={isAnswered}>
      Bills and {isAnswered ? formatCount(round.newCuts, 'cut') : 'cuts'}<span class="arrow"></span>
    </div>
  </div>

  <section class="party" class:speaking={isAnswered} aria-label="Subproblems">
    <h3>
      <Term name="subproblem">Subproblems</Term>
      <span class="muted">one for each {busCase.days ? 'day type and ' : ''}scenario</span>
    </h3>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (it may scroll, so the keyboard must reach it) -->
    <div class="answers" role="group" aria-label="Each scenario's bill" tabindex="0">
      <table class="table">
        <thead>
          <tr><th>Scenario</th><th class="number">True bill</th></tr>
        </thead>
        <tbody>
          {#each scenariosOfYear(busCase) as { dayId, name, share }, scenario (scenario)}
            {@const isFined = isAnswered && failsGrid(round.excessKwh[scenario])}
            <tr>
              <th scope="row">
                {dayId === undefined ? name : `${dayId}: ${name}`} <span class="muted">{formatPercent(share)}</span>
              </th>
              <td class="number answer" class:fined={isFined}>
                {#if isFined}<Icon name="warning" /> fined:{/if}
                {isAnswered ? money(round.trueBills[scenario]) : '?'}
              </td>
            </tr>
          {/each}
          <tr>
            <th scope="row">Expected bill</th>
            <td class="number answer">{isAnswered ? money(round.trueBill) : '?'}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</div>

<style>
  .exchange {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(8rem, 1.1fr) minmax(0, 3fr);
    gap: var(--space-2);
  }

  .party {
    padding: var(--space-3);
    border: 2px solid var(--line);
    border-radius: var(--radius);
    transition: 0.2s;
  }

  .speaking {
    border-color: var(--accent);
    background: var(--accent-soft);
  }

  h3 {
    margin-bottom: var(--space-1);
    font-size: var(--text-md);
  }

  h3 .muted {
    font-weight: 400;
  }

  dl {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 0.3rem var(--space-2);
    padding-top: var(--space-1);
    font-size: var(--text-sm);
  }

  dd,
  .answer {
    font-variant-numeric: tabular-nums;
    font-weight: 650;
    text-align: right;
  }

  .fined {
    color: var(--violation);
  }

  .answers {
    max-height: 11rem;
    overflow: auto;
  }

  .table :is(th, td) {
    padding: 0.3rem 0 0.3rem var(--space-1);
  }

  .table tr > :first-child {
    padding-left: 0;
  }

  .messages {
    display: grid;
    align-content: center;
    gap: var(--space-4);
  }

  .message {
    color: var(--ink-soft);
    font-size: var(--text-sm);
    text-align: center;
  }

  .sent {
    color: var(--accent);
    font-weight: 650;
  }

  .arrow {
    display: block;
    height: 0.875rem;
    background: var(--line);
    clip-path: polygon(
      0 38%,
      calc(100% - 0.7rem) 38%,
      calc(100% - 0.7rem) 0,
      100% 50%,
      calc(100% - 0.7rem) 100%,
      calc(100% - 0.7rem) 62%,
      0 62%
    );
    transition: 0.2s;
  }

  .back .arrow {
    rotate: 180deg;
  }

  .sent .arrow {
    background: var(--accent);
  }

  @container (width < 40rem) {
    .exchange {
      grid-template-columns: minmax(0, 1fr);
    }

    .messages {
      grid-auto-flow: column;
      grid-auto-columns: 1fr;
      gap: 0;
    }

    .message {
      display: flex;
      align-items: center;
      justify-content: center;
      min-height: 1.75rem;
      font-size: var(--text-xs);
    }

    .arrow {
      flex: none;
      width: 1.5rem;
      rotate: 90deg;
    }

    .back .arrow {
      rotate: -90deg;
    }
  }
</style>
