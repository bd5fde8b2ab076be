<!-- The lesson in progress. It stays beside whichever view is open. -->
<script lang="ts">
  import { getAbortSignal, untrack } from 'svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import Ending from './Ending.svelte';
  import { lessons } from '.';
  import StepView from './StepView.svelte';

  const PHASES = ['predict', 'change', 'see', 'explain'] as const;

  /** Only a narrow screen folds it away. */
  let { folded = $bindable() }: { folded: boolean } = $props();
  const { run } = $derived(lessons);
  const phase = $derived(run?.phase);
  const number = $derived(run?.number);
  let body = $state<HTMLElement>();
  let isFirstShowing = true;

  $effect(() => void run?.observe(getAbortSignal()));

  const hasResult = $derived(phase === 'see' || phase === 'explain');
  $effect(() => {
    if (hasResult) untrack(() => !isFirstShowing && lessons.showResult());
  });

  // The button that was pressed is gone, so the keyboard goes on from the new text. A slider keeps its focus.
  $effect(() => {
    void [run, phase, number];
    if (!body) return;
    const arrival = body.querySelector<HTMLElement>('[data-arrival]') ?? body;
    if (document.activeElement === document.body) arrival.focus({ preventScroll: true });
    body.scrollTop = arrival === body ? 0 : arrival.offsetTop + 1;
    folded = isFirstShowing = false;
  });

  function leave() {
    void lessons.leave();
    document.getElementById('open-tab')?.focus();
  }
</script>

{#if run}
  {@const { title, steps } = run.entry.lesson}
  <section
    class="lesson"
    class:folded
    class:with-controls={run.controls?.length !== 0}
    aria-label="Lesson"
    data-phase={phase}
  >
    <div class="head">
      <div>
        <p class="eyebrow">{run.step ? `Step ${number} of ${steps.length}` : 'Done'}</p>
        <h2>{title}</h2>
      </div>
      <button class="button fold" aria-expanded={!folded} onclick={() => (folded = !folded)}>
        {folded ? 'Read on' : 'See charts'}
      </button>
      {#if run.step || run.isClaimed}<IconButton
          icon="reset"
          label="Start the lesson again"
          onclick={() => lessons.restart(run)}
        />{/if}
      <IconButton icon="close" label="Leave the lesson" onclick={leave} />
    </div>
    {#if run.step}
      <ol class="phases" aria-label="Parts of the step">
        {#each PHASES as each, index (each)}
          <li aria-current={each === phase && 'step'} class:past={index < PHASES.findIndex((at) => at === phase)}>
            {each}
          </li>
        {/each}
      </ol>
    {/if}
    <p class="visually-hidden" role="status">{hasResult ? 'The result is in the lesson.' : ''}</p>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
    <div class="body stack" tabindex="0" role="group" aria-labelledby="lesson-step" bind:this={body}>
      <h3 id="lesson-step">{run.step?.title ?? 'What to take away'}</h3>
      {#key run.step}
        {#if run.step}<StepView {run} step={run.step} />{:else}<Ending {run} />{/if}
      {/key}
    </div>
  </section>
{/if}

<style>
  .lesson {
    position: relative;
    display: flex;
    flex-direction: column;
    flex: 1 1 auto;
    min-height: 0;
    border-right: 1px solid var(--line);
    background: var(--surface);
    overflow-wrap: anywhere;
  }

  .head {
    display: flex;
    align-items: center;
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
  }

  .head div {
    flex: 1;
    min-width: 0;
  }

  h2 {
    font-size: var(--text-md);
  }

  h3 {
    font-size: 1.25rem;
  }

  .fold {
    display: none;
  }

  /* The four parts of a step, as stops on a line. */
  .phases {
    display: grid;
    grid-template-columns: repeat(4, 1fr);
    gap: 3px;
    margin: 0;
    padding: 0 var(--space-4) var(--space-1);
    list-style: none;
  }

  .phases li {
    padding-top: 0.15rem;
    border-top: 4px solid var(--line);
    color: var(--ink-soft);
    font-size: var(--text-xs);
    text-transform: capitalize;
  }

  .phases .past {
    border-color: var(--accent);
  }

  .phases [aria-current='step'] {
    border-color: var(--copper);
    color: var(--copper);
    font-weight: 700;
  }

  .body {
    position: relative;
    flex: auto;
    padding: var(--space-2) var(--space-4) var(--space-4);
    overflow-y: auto;
    outline-offset: -2px;
    overscroll-behavior: contain;
    scrollbar-width: thin;
  }

  .lesson + :global(aside) {
    flex: none;
    max-height: 20dvh;
    border-top: 2px solid var(--line-strong);
  }

  /* While there is something to change, the controls come up to meet the task. */
  @media (min-width: 700px) {
    .with-controls[data-phase='change'] {
      flex-grow: 0;
    }

    .lesson[data-phase='done'] {
      flex-grow: 0;
    }

    .lesson:is([data-phase='change'], [data-phase='done']) + :global(aside) {
      flex: 1 0 35%;
      max-height: none;
    }
  }

  /* Beside a result there is room for one control, without its headings. */
  .lesson:is([data-phase='see'], [data-phase='explain']) + :global(aside .head),
  .lesson:not(.with-controls) + :global(aside) {
    display: none;
  }

  .lesson:is([data-phase='see'], [data-phase='explain']) + :global(aside .controls) {
    padding-block: var(--space-2) var(--space-1);
  }

  @media (max-width: 699px) {
    .lesson {
      max-height: 44dvh;
      border-top: 3px solid var(--copper);
      border-right: 0;
    }

    .lesson[data-phase='change'] {
      max-height: 26dvh;
    }

    .lesson + :global(aside) {
      max-height: 21dvh;
    }

    .phases,
    .lesson[data-phase='change'] h3,
    .folded .body,
    .lesson:not(.folded, [data-phase='change']) + :global(aside) {
      display: none;
    }

    .head {
      padding-block: var(--space-1);
    }

    h2 {
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }

    .fold {
      display: inline-flex;
      margin-inline: var(--space-2) var(--space-1);
    }
  }
</style>
