<!-- An ambiguity in the file. It stays once answered, so that the answer can be changed. -->
<script lang="ts">
  import type { Question } from '../../../formats/import/import-result';
  import NumberField from '../../widgets/NumberField.svelte';
  import { NUMERIC_OPTIONS, type Answer } from './answers';

  const MOST_RADIOS = 5;

  const { asked, answer, onanswer }: { asked: Question; answer?: Answer; onanswer: (answer?: Answer) => void } =
    $props();
  const id = $props.id();
  const routes = $derived(Array.isArray(answer) ? answer : []);

  function toggleRoute(route: string) {
    const next = routes.includes(route) ? routes.filter((other) => other !== route) : [...routes, route];
    onanswer(next.length ? next : undefined);
  }
</script>

<div class="notice stack" class:warning={answer === undefined} role="group" aria-labelledby={id}>
  <p {id}>{asked.question}</p>
  <div class="row">
    {#if asked.option === 'routes'}
      {#each asked.choices as { value, label } (value)}
        <label class="check">
          <input type="checkbox" checked={routes.includes(value)} onchange={() => toggleRoute(value)} />{label}
        </label>
      {/each}
    {:else if NUMERIC_OPTIONS.includes(asked.option)}
      <NumberField
        aria-labelledby={id}
        value={typeof answer === 'number' ? answer : undefined}
        range={{ above: 0 }}
        onchange={onanswer}
      />
    {:else if asked.option === 'fileZone' && !asked.choices.length}
      <select aria-labelledby={id} value={answer ?? ''} onchange={({ currentTarget }) => onanswer(currentTarget.value)}>
        <option value="" disabled>Choose…</option>
        {#each new Set(['UTC', ...Intl.supportedValuesOf('timeZone')]) as zone (zone)}<option>{zone}</option>{/each}
      </select>
    {:else if !asked.choices.length}
      <input
        type={asked.option === 'date' ? 'date' : 'text'}
        aria-labelledby={id}
        value={answer ?? ''}
        onchange={({ currentTarget }) => onanswer(currentTarget.value || undefined)}
      />
    {:else if asked.choices.length <= MOST_RADIOS}
      {#each asked.choices as { value, label } (value)}
        <label class="check">
          <input type="radio" name={id} checked={answer === value} onchange={() => onanswer(value)} />{label}
        </label>
      {/each}
    {:else}
      <select aria-labelledby={id} value={answer ?? ''} onchange={({ currentTarget }) => onanswer(currentTarget.value)}>
        <option value="" disabled>Choose…</option>
        {#each asked.choices as { value, label } (value)}<option {value}>{label}</option>{/each}
      </select>
    {/if}
  </div>
</div>

<style>
  .notice {
    gap: var(--space-1);
    padding-block: var(--space-2);
    font-size: var(--text-sm);
  }

  p {
    font-weight: 600;
  }

  .row {
    gap: 0 var(--space-4);
  }
</style>
