<script lang="ts">
  import type { Moments } from '../../formats/lessons/formulas';
  import type { Step } from '../../formats/lessons/lesson';
  import { guessField } from '../../formats/lessons/marking';
  import { workbench } from '../state';
  import NumberField from '../widgets/NumberField.svelte';
  import { untakenIn } from '../widgets/untaken-text';
  import Prose from './Prose.svelte';

  interface Props {
    predict: Step['predict'];
    moments: Moments;
    /** False until the plan that the question is about has been solved. */
    isReady: boolean;
    onguess: (guess: number) => void;
  }

  const { predict, moments, isReady, onguess }: Props = $props();
  const id = $props.id();
  let guess = $state<number>();
  let form = $state<HTMLElement>();

  const { unit, range } = $derived(
    predict.answer ? guessField(predict.answer, workbench.busCase.currency) : { unit: '', range: {} },
  );
  const canSubmit = $derived(isReady && guess !== undefined && !untakenIn(form));

  function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    if (canSubmit && guess !== undefined) onguess(guess);
  }
</script>

<form class="stack" {onsubmit} bind:this={form}>
  <fieldset>
    <legend><Prose text={predict.ask} {moments} /></legend>
    {#each predict.choices ?? [] as choice, index (index)}
      <label class="choice" class:chosen={guess === index}>
        <input type="radio" name={id} value={index} bind:group={guess} />
        <span><Prose text={choice.text} {moments} /></span>
      </label>
    {:else}
      <label class="row">
        Your guess
        <NumberField
          value={guess}
          {range}
          likely={{}}
          floats={false}
          onchange={(typed) => (guess = typed)}
          --field-width="6.5rem"
        />
        {unit}
      </label>
    {/each}
  </fieldset>
  <div><button class="button primary" disabled={!canSubmit}>Lock in my prediction</button></div>
</form>

<style>
  fieldset {
    display: grid;
    gap: 0.375rem;
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }

  legend {
    margin-bottom: var(--space-2);
    padding: 0;
    font-weight: 650;
  }

  .choice {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    min-height: var(--control-height);
    padding: 0.35rem var(--space-3);
    border: 1px solid var(--line);
    border-radius: var(--radius-sm);
    cursor: pointer;
  }

  .choice input {
    flex: none;
  }

  .choice:hover {
    border-color: var(--line-strong);
  }

  .chosen {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
</style>
