<!-- A card of the plain fields of one group of the case. -->
<script lang="ts">
  import { withTrueNotes } from '../../formats/town/assumptions';
  import type { Snippet } from 'svelte';
  import type { FaultPath } from '../../model/input-error';
  import { workbench } from '../state';
  import { codecAt } from './codecs';
  import { editing } from './editing.svelte';
  import { fieldAt, plainKeysAt } from './field-info';
  import { valueAt } from '../../model/paths';
  import Field from '../widgets/Field.svelte';
  import TextField from './TextField.svelte';

  const {
    path,
    title = fieldAt(path).label,
    keys = plainKeysAt(path, workbench.busCase),
    children,
  }: { path: FaultPath; title?: string; keys?: string[]; children?: Snippet } = $props();
  const id = $props.id();
</script>

<section class="card stack" aria-labelledby={id}>
  <h2 {id}>{title}</h2>
  {#each keys as key (key)}
    {@const fieldPath = [...path, key]}
    {@const codec = codecAt(workbench.busCase, fieldPath)}
    {@const { label, description, type, options } = codec.field}
    {@const value = valueAt(workbench.busCase, fieldPath)}
    {@const ids = { id: `${id}-${key}`, 'aria-describedby': `${id}-${key}-about` }}
    <div class="field" class:wordy={key === 'name' || key === 'description'}>
      <div>
        <label for={ids.id}>{label}</label>
        <p class="muted" id={ids['aria-describedby']}>{description}</p>
      </div>
      {#if type === 'boolean'}
        <input
          {...ids}
          type="checkbox"
          checked={value === true}
          onchange={({ currentTarget }) => editing.set(fieldPath, currentTarget.checked)}
        />
      {:else if options}
        <select {...ids} bind:value={() => value ?? false, (chosen) => editing.set(fieldPath, chosen || undefined)}>
          {#each options as option (option)}
            <option value={option}>{option === true ? 'yes' : option || 'no'}</option>
          {/each}
        </select>
      {:else if key === 'description'}
        <Field
          {...ids}
          rows={5}
          text={withTrueNotes(workbench.busCase).description ?? ''}
          take={(typed) => void editing.set(fieldPath, typed || undefined)}
        />
      {:else}
        <TextField {...ids} path={fieldPath} {codec} {value} />
        {#if codec.unit}<span class="muted">{codec.unit}</span>{/if}
      {/if}
    </div>
  {/each}
  {@render children?.()}
</section>

<style>
  .field {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 5.5rem 3.4rem;
    align-items: center;
    gap: var(--space-1) var(--space-2);
  }

  .wordy {
    grid-template-columns: minmax(0, 1fr);
  }

  label {
    font-size: var(--text-sm);
    font-weight: 600;
  }

  .muted {
    font-size: var(--text-xs);
    line-height: 1.3;
    overflow-wrap: anywhere;
  }

  [type='checkbox'] {
    justify-self: end;
  }
</style>
