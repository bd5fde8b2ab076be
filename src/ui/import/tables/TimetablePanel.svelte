<script lang="ts">
  import { TIMETABLE_FIELDS, type TimetableField } from '../../../formats/import/timetable/columns';
  import type { BlockChoice } from '../../../model/blocks';
  import { workbench } from '../../state';
  import Facts from '../Facts.svelte';
  import KeepBlocks from '../KeepBlocks.svelte';
  import KeepCase from '../KeepCase.svelte';
  import MergeGap from '../MergeGap.svelte';
  import type { ImportSession } from '../session.svelte';
  import { tripFacts } from '../trip-facts';
  import Questions from './Questions.svelte';

  const { session, name }: { session: ImportSession; name?: string } = $props();
  let answers = $state.raw({});
  /** A header for each field that the user has set. '' takes the field's column away. */
  let corrections = $state.raw<Partial<Record<TimetableField, string>>>({});
  let mergeGapMinutes = $state<number>();
  let keepBlocks = $state<BlockChoice>();
  let keepsCase = $state(false);

  const FIELDS = Object.keys(TIMETABLE_FIELDS) as TimetableField[];
  const { value: result, question, columns: table } = $derived(session.preview);
  const fieldOf = (header: string) => FIELDS.find((field) => table?.columns[field] === header);

  function correct(header: string, field: string) {
    const old = fieldOf(header);
    corrections = { ...corrections, ...(old && { [old]: '' }), ...(field && { [field]: header }) };
  }

  $effect(() => {
    const into = keepsCase ? workbench.busCase : undefined;
    const column = Object.entries(corrections)
      .map(([field, header]) => `${field}=${header}`)
      .join(',');
    const options = { ...answers, column, mergeGapMinutes, keepBlocks, name, into, ...(!into && session.town) };
    session.show({ action: 'Plan these trips', step: 'Import timetable', into }, (reader) =>
      reader.table('timetable', options),
    );
  });
</script>

{#if table}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
  <div class="scroll-x" tabindex="0" role="group" aria-label="The first rows">
    <table class="table">
      <thead>
        <tr>
          {#each table.headers as header, index (index)}
            <th scope="col">
              <label class="field">
                {header}
                <select
                  class:unused={!fieldOf(header)}
                  value={fieldOf(header) ?? ''}
                  onchange={({ currentTarget }) => correct(header, currentTarget.value)}
                >
                  <option value="">not used</option>
                  {#each FIELDS as field (field)}<option value={field}>{TIMETABLE_FIELDS[field]}</option>{/each}
                </select>
              </label>
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each table.firstRows as cells, row (row)}
          <tr>
            {#each table.headers as header, index (index)}<td class:muted={!fieldOf(header)}>
                {cells[index] ?? ''}
              </td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{/if}
{#if question?.option === 'column'}
  <div class="notice warning row" role="status">
    <p>{question.question} Say so under its heading.</p>
    {#if question.choices.at(-1)?.value.endsWith('km=')}
      <button class="button" onclick={() => (corrections = { ...corrections, km: '' })}>It has no distances</button>
    {/if}
  </div>
{/if}
<Questions question={question?.option === 'column' ? undefined : question} onanswers={(all) => (answers = all)} />
{#if result}<Facts facts={tripFacts(result.case)} />{/if}
<div class="row options">
  <KeepBlocks bind:choice={keepBlocks} previewed={result?.case} />
  <MergeGap minutes={mergeGapMinutes} onchange={(minutes) => (mergeGapMinutes = minutes)} />
  <KeepCase bind:keeps={keepsCase} />
</div>

<style>
  /* A box that scrolls would otherwise give up its height to the notes below it. */
  .scroll-x {
    height: max-content;
  }

  th {
    vertical-align: bottom;
  }

  th select {
    min-width: 8.5rem;
    color: var(--ink);
  }

  select:not(.unused) {
    border-color: var(--accent);
    background: var(--accent-soft);
  }

  td {
    white-space: nowrap;
  }
</style>
