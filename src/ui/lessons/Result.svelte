<!-- The student's prediction beside what the solve found. -->
<script lang="ts">
  import { FIGURES, formatFigure, type FigureName } from '../../formats/lessons/figures';
  import type { Moments } from '../../formats/lessons/formulas';
  import type { Step } from '../../formats/lessons/lesson';
  import { markGuess } from '../../formats/lessons/marking';
  import { workbench } from '../state';
  import Icon from '../widgets/Icon.svelte';

  const { step, guess, moments }: { step: Step; guess: number; moments: Moments } = $props();

  const { currency } = $derived(workbench.busCase);
  const { isRight, guessed, found } = $derived(markGuess(step, guess, moments, currency));
  const rows = $derived(
    (step.show as FigureName[]).map((name) => {
      const { label, unit } = FIGURES[name];
      const [before, now] = [moments.before, moments.now].map((at) => formatFigure(at?.[name] ?? NaN, unit, currency));
      return { label, before, now };
    }),
  );
</script>

<div class="verdict" class:right={isRight}>
  <Icon name={isRight ? 'check' : 'help'} />
  <p>
    <strong>{isRight ? 'You called it.' : isRight === null ? 'No answer fits this solve.' : 'A surprise.'}</strong>
    {#if guessed !== found}You said: {guessed.replace(/\.$/, '')}.<br />{/if}
    The solve says: {found.replace(/\.$/, '')}.
  </p>
</div>

{#if rows.length}
  <table class="table">
    <thead class:visually-hidden={!step.change}>
      <tr>
        <th><span class="visually-hidden">Figure</span></th>
        {#if step.change}<th class="number">Before</th>{/if}
        <th class="number">Now</th>
      </tr>
    </thead>
    <tbody>
      {#each rows as { label, before, now }, index (index)}
        <tr>
          <th scope="row">{label}</th>
          {#if step.change}<td class="number">{before}</td>{/if}
          <td class="number now" class:moved={before !== now}>{now}</td>
        </tr>
      {/each}
    </tbody>
  </table>
{/if}

<style>
  .verdict {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius-sm);
    background: var(--warning-soft);
    --tone: var(--warning);
  }

  .right {
    background: var(--good-soft);
    --tone: var(--good);
  }

  .verdict :global(svg) {
    margin-top: 0.15em;
    color: var(--tone);
  }

  strong {
    color: var(--tone);
  }

  .table :is(th, td) {
    padding-block: 0.25rem;
  }

  .now {
    font-weight: 650;
  }

  .moved {
    color: var(--copper);
  }
</style>
