<script lang="ts">
  import type { Choice } from '../../../formats/import/import-result';
  import { KINDS, type ProfileKind } from '../../../formats/import/profiles/kinds';
  import { LIMITS } from '../../../model/limits';
  import { Chart } from '../../charts';
  import { withTypedFee } from '../../../model/levels';
  import { workbench } from '../../state';
  import NumberField from '../../widgets/NumberField.svelte';
  import type { ImportSession } from '../session.svelte';
  import { profileFigure } from '../../../figures/import/profile-preview';
  import Questions from './Questions.svelte';

  const SOME_DAYS = 6;
  const UNITS = {
    prices: { MWh: 'per MWh', kWh: 'per kWh', 'ct/kWh': 'cents or pence per kWh' },
    pv: { W: 'W', kW: 'kW', MW: 'MW', kWh: 'kWh', 'kW/kW': 'kW per kW', '%': '%', 'W/m2': 'W/m²' },
    load: undefined,
  };
  const OWN_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const ZONES = Intl.supportedValuesOf('timeZone').filter((zone) => zone !== OWN_ZONE);

  const { session, kind }: { session: ImportSession; kind: ProfileKind } = $props();
  let answers = $state.raw({});
  let timeZone = $state('');
  let unit = $state('');
  /** The file's days, once it has proved to have several. */
  let fileDays = $state.raw<Choice[]>([]);
  /** Until the user chooses, the importer does. */
  let takes = $state<'one' | 'several'>();
  let date = $state('');
  let days = $state<number>();

  const { value: result, question } = $derived(session.preview);
  const asksForDay = $derived(question?.option === 'date' && question.choices.length > 0);
  const asksForZone = $derived(question?.option === 'timeZone');

  /** The days that bind are always kept, so there may be more than were asked for. */
  const dayCount = $derived(result?.fileDays ? result.case.scenarios.length : (days ?? SOME_DAYS));

  $effect(() => {
    const choices = asksForDay ? question?.choices : result?.fileDays;
    if (!choices || (fileDays.length && !asksForDay)) return;
    fileDays = choices;
    date = choices[Math.floor(choices.length / 2)].value;
    if (asksForDay) takes = 'one';
  });

  $effect(() => {
    const into = workbench.draft ? withTypedFee(workbench.draft) : undefined;
    const choice = takes === 'one' ? { date } : { days };
    const options = { ...answers, ...choice, ...(unit && { unit }), timeZone: timeZone || undefined, into };
    const { noun } = KINDS[kind];
    const action = `Use ${kind === 'prices' ? 'these' : 'this'} ${noun}`;
    session.show({ action, step: `Import ${noun}`, into }, (reader) => reader.table(kind, options));
  });
</script>

<Questions question={asksForDay || asksForZone ? undefined : question} onanswers={(all) => (answers = all)} />
{#if question && asksForZone}<p class="notice warning" role="status">{question.question}</p>{/if}

<div class="row settings">
  {#if fileDays.length}
    <div class="row" role="group" aria-label="Days to take">
      <label class="check">
        <input type="radio" name="days" checked={takes === 'one'} onchange={() => (takes = 'one')} /> One day
      </label>
      <select aria-label="The day" bind:value={date} onchange={() => (takes = 'one')}>
        {#each fileDays as { value, label } (value)}<option {value}>{label}</option>{/each}
      </select>
      <label class="check">
        <input
          type="radio"
          name="days"
          checked={takes !== 'one'}
          onchange={() => ([days, takes] = [dayCount, 'several'])}
        /> Representative days
      </label>
      <NumberField
        label="Number of days"
        value={dayCount}
        range={{ min: 1, max: LIMITS.scenarios, whole: true }}
        onchange={(count) => ([days, takes] = [count, 'several'])}
      />
    </div>
  {/if}
  {#if UNITS[kind] && (result || unit)}
    <label class="check">
      Unit
      <select bind:value={unit}>
        <option value="">As it was read</option>
        {#each Object.entries(UNITS[kind]) as [value, label] (value)}<option {value}>{label}</option>{/each}
      </select>
    </label>
  {/if}
  <label class="check">
    Time zone
    <select bind:value={timeZone}>
      <option value="">{workbench.draft ? 'The town’s, or else the file’s' : 'The file’s own clock'}</option>
      <option value={OWN_ZONE}>{OWN_ZONE} (this device)</option>
      {#each ZONES as zone (zone)}<option>{zone}</option>{/each}
    </select>
  </label>
</div>

{#if result}<Chart figure={profileFigure(KINDS[kind].field, result.case, session.intent?.into)} />{/if}

<style>
  .settings {
    --field-width: 4rem;
    justify-content: space-between;
    gap: var(--space-2) var(--space-5);
  }

  .check {
    max-width: 100%;
    white-space: nowrap;
  }

  .check select {
    width: 12rem;
  }

  [role='group'] select {
    margin-right: var(--space-3);
  }
</style>
