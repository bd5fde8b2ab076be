<!-- One lesson's hand-ins: a student a row, and a step a column. -->
<script lang="ts">
  import { scoreOf } from '../../formats/lessons/answers';
  import { classCsv, sharedTexts, studentOf, type HandIn } from '../../formats/lessons/hand-ins';
  import { formatCount } from '../../figures/format';
  import { fileStem, saveFile } from '../widgets/files';
  import Icon from '../widgets/Icon.svelte';

  const { handIns }: { handIns: HandIn[] } = $props();
  const id = $props.id();
  const { lesson, steps } = $derived(handIns[0]);
  const heads = $derived(steps.map((_, index) => sharedTexts(handIns, index)));
  const rightAt = (step: number) => handIns.filter((handIn) => handIn.steps[step].isRight).length;

  // Excel needs the byte-order mark.
  const save = () => saveFile(`${fileStem(lesson)}.class.csv`, `\ufeff${classCsv(handIns)}`, 'text/csv;charset=utf-8');
</script>

<section class="card stack" aria-labelledby={id}>
  <div class="row top">
    <h3 {id}>{lesson} <span class="muted">{formatCount(handIns.length, 'student')}</span></h3>
    <button class="button" onclick={save}><Icon name="download" />Save as CSV</button>
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
  <div class="scroll-x" role="group" aria-label="Table of answers" tabindex="0">
    <table class="table">
      <thead>
        <tr>
          <th scope="col">Student</th>
          <th scope="col">Score</th>
          {#each heads as { question, found, why }, index (index)}
            <th scope="col" class="step">
              <strong>{index + 1}. {steps[index].title}</strong>
              <small>{question} <b>{found}</b></small>
              {#if why}<small><i>{why}</i></small>{/if}
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each handIns as handIn, row (row)}
          {@const { right, marked } = scoreOf(handIn)}
          <tr>
            <th scope="row"><bdi>{studentOf(handIn)}</bdi><small>{handIn.date}</small></th>
            <td class="score">{right} of {marked}</td>
            {#each handIn.steps as { question, predicted, found, isRight, why }, index (index)}
              <td>
                {#if !heads[index].question}<small>{question}</small>{/if}
                <div class="guess" class:right={isRight} class:wrong={isRight === false}>
                  <Icon name={isRight ? 'check' : isRight === null ? 'help' : 'close'} />
                  <span class="visually-hidden">{isRight ? 'Right' : isRight === null ? 'Not marked' : 'Wrong'}:</span>
                  {predicted}
                </div>
                {#if !heads[index].found}<small>Their solve: <b>{found}</b></small>{/if}
                {#if why && !heads[index].why}<small><i>{why.question}</i></small>{/if}
                {#if why}<p class="own" class:muted={!why.answer}>{why.answer || 'No answer'}</p>{/if}
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row" colspan="2">Predicted it</th>
          {#each { length: steps.length }, index (index)}<td>{rightAt(index)} of {handIns.length}</td>{/each}
        </tr>
      </tfoot>
    </table>
  </div>
</section>

<style>
  .top {
    justify-content: space-between;
  }

  h3 span {
    margin-left: var(--space-2);
    font-weight: 400;
    white-space: nowrap;
  }

  h3,
  th,
  td {
    overflow-wrap: anywhere;
    vertical-align: top;
  }

  th:first-child {
    min-width: 8rem;
  }

  .step {
    min-width: 13rem;
  }

  .step strong {
    color: var(--ink);
  }

  small {
    display: block;
    margin-top: 0.15rem;
    color: var(--ink-soft);
    font-size: var(--text-xs);
    font-weight: 400;
  }

  th:nth-child(2):not(.step),
  .score {
    white-space: nowrap;
  }

  .guess {
    display: flex;
    gap: var(--space-1);
  }

  .guess :global(svg) {
    flex: none;
  }

  .right {
    color: var(--good);
  }

  .wrong {
    color: var(--warning);
  }

  .own {
    margin-top: 0.15rem;
    font-style: italic;
    white-space: pre-wrap;
  }

  tfoot :is(th, td) {
    border-bottom: 0;
    font-weight: 650;
  }
</style>
