<script lang="ts">
  import Chart from '../charts/Chart.svelte';
  import ChartFrame from '../charts/ChartFrame.svelte';
  import SheetTable from '../charts/SheetTable.svelte';
  import { page, view, type Solved } from '../state';
  import Pairs from '../views/Pairs.svelte';
  import { stillWhileScrolling } from '../widgets/still-while-scrolling';
  import Choice from '../widgets/Choice.svelte';
  import Icon from '../widgets/Icon.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import Term from '../widgets/Term.svelte';
  import Awaited from './Awaited.svelte';
  import Exchange from './Exchange.svelte';
  import { Inquiry } from './inquiry.svelte';
  import { cutSheet } from '../../figures/method/cut-sheet';
  import { boundsFigure, chargingFigure, sizesSheet } from '../../figures/method/round-figures';
  import { againstPlan, momentAt, narrate } from '../../figures/method/rounds';

  const STEP_MS = 1100;
  const STARTS = {
    usual: { label: 'as the planner does' },
    nothing: { label: 'from nothing' },
    stored: { label: 'from stored cuts' },
  };

  const { busCase, plan }: Solved = $props();
  let start = $state('usual');
  const usesStore = $derived(start === 'stored');
  let isPlaying = $state(false);

  const run = new Inquiry('decomposition', () => {
    const fromNothing = start === 'nothing';
    const input = usesStore ? async () => ({ cuts: await page.storedCuts(busCase) }) : () => ({ fromNothing });
    return { busCase, plan, key: start === 'usual' ? '' : start, input };
  });
  /** Another run starts from its beginning. */
  let step = $derived((void [plan, start], 0));
  const lastStep = $derived(Math.max(0, 2 * run.parts.length - 1));
  const moment = $derived(momentAt(run.parts, step, run.answer !== undefined));
  const planNote = $derived(moment && againstPlan(busCase, plan, moment.round));
  const sizes = $derived(moment && sizesSheet(busCase, run.parts, moment));
  const cut = $derived(moment?.isAnswered && cutSheet(busCase, moment.round, view.day, view.scenario));

  function goTo(next: number) {
    isPlaying = false;
    step = Math.max(0, Math.min(lastStep, next));
  }

  function togglePlay() {
    if (moment?.isEnd) step = 0;
    isPlaying = !isPlaying;
  }

  $effect(() => {
    if (!isPlaying) return;
    const timer = setInterval(() => {
      step = Math.min(lastStep, step + 1);
      if (moment?.isEnd) isPlaying = false;
    }, STEP_MS);
    return () => clearInterval(timer);
  });
</script>

<p class="lead-in">
  What to build depends on the bills, and the bills depend on what is built. So the <Term name="master">master</Term>
  guesses the expected bill and proposes, and each <Term name="scenario">scenario</Term> answers with its true bill and a
  <Term name="cut">cut</Term>. This is the planner's own decomposition, run again on this plan's
  <Term name="duty">duties</Term> and chargers.
</p>

<Pairs>
  <section class="card stack wide player" aria-label="Decomposition">
    <div class="row">
      <button class="button primary play" disabled={!moment} onclick={togglePlay}>
        <Icon name={isPlaying ? 'pause' : 'play'} />{isPlaying ? 'Pause' : 'Play'}
      </button>
      <button class="button" disabled={!moment} onclick={() => goTo(step - 1)}>Back</button>
      <button class="button" disabled={!moment} onclick={() => goTo(step + 1)}>Step</button>
      <IconButton icon="reset" label="Back to the start" onclick={() => goTo(0)} />
      <input
        type="range"
        {@attach stillWhileScrolling}
        aria-label="Place in the run"
        aria-valuetext="Round {moment?.round.iteration ?? 1}, {moment?.isAnswered ? 'answered' : 'proposed'}"
        max={lastStep}
        value={step}
        style:--to="{(100 * step) / (lastStep || 1)}%"
        oninput={({ currentTarget }) => goTo(currentTarget.valueAsNumber)}
      />
      <span class="count">Round {moment?.round.iteration ?? 1} of {run.answer?.length ?? '…'}</span>
      <Choice label="Start" options={STARTS} value={start} onchange={(chosen) => (start = chosen)} />
    </div>
    {#if moment && !run.error}
      <p class="story" role="status" aria-live={isPlaying ? 'off' : 'polite'}>{narrate(busCase, moment)}</p>
      <Exchange {busCase} {moment} />
      {#if usesStore && run.answer?.every((round) => !round.storedCuts)}
        <p class="muted">No stored cut was used: the store has none for these scenarios, or the master needed none.</p>
      {/if}
      {#if start === 'usual' && run.answer?.length === 1}
        <p class="muted">
          The planner gives its master a head start, and here one round is enough.
          <button class="link" onclick={() => (start = 'nothing')}>Watch it learn from nothing.</button>
        </p>
      {/if}
      {#if moment.isEnd && planNote}<p class="muted">{planNote}</p>{/if}
    {:else}
      <Awaited inquiry={run} doing="Solving the first master" />
    {/if}
  </section>
  {#if moment}
    <Chart figure={boundsFigure(busCase, run.parts, moment)} onpick={({ x = 1 }) => goTo(2 * x - 1)} />
    <Chart figure={chargingFigure(run.parts, moment, view.day, busCase.days?.[view.day].id)} />
    {#if cut}<ChartFrame figure={cut} wide><SheetTable sheet={cut} /></ChartFrame>{/if}
    {#if sizes}<ChartFrame figure={sizes} wide><SheetTable sheet={sizes} /></ChartFrame>{/if}
  {/if}
</Pairs>

<style>
  .player {
    container-type: inline-size;
  }

  .play {
    min-width: 5.5rem;
  }

  input[type='range'] {
    flex: 1 1 8rem;
    width: auto;
  }

  .count {
    min-width: 7.5rem;
    font-size: var(--text-sm);
    font-variant-numeric: tabular-nums;
    font-weight: 600;
  }

  /* Room for the longest sentence, so that the page stands still while it plays. */
  .story {
    min-height: 2lh;
    font-weight: 550;
  }

  @container (width < 40rem) {
    .story {
      min-height: 6lh;
    }
  }
</style>
