<!-- The field of one value of the case. -->
<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import type { FaultPath } from '../../model/input-error';
  import { isSameData } from '../../model/same-case';
  import Field from '../widgets/Field.svelte';
  import type { Codec } from './codecs';
  import { editing } from './editing.svelte';
  import { pathKey } from '../../model/paths';

  interface Props extends Omit<HTMLInputAttributes, 'value'> {
    path: FaultPath;
    codec: Codec;
    value: unknown;
    inTable?: boolean;
    /** Replaces the plain edit of the field at `path`. */
    onvalue?: (value: unknown) => void;
  }

  const { path, codec, value, inTable = false, onvalue, ...rest }: Props = $props();
  let field: Field;

  /** A list of names is one field, which shows the faults of each. */
  const paths = $derived([path, ...(Array.isArray(value) ? value.map((_, at) => [...path, at]) : [])]);
  const fault = $derived(paths.map((own) => editing.faultAt(own)).find(Boolean));

  function take(typed: string) {
    const reading = codec.read(typed, value);
    if ('problem' in reading) return reading.problem;
    if (!isSameData(reading.value, value))
      return onvalue ? void onvalue(reading.value) : editing.set(path, reading.value);
  }

  $effect(() => {
    if (!editing.sought || pathKey(editing.sought) !== pathKey(path)) return;
    editing.sought = null;
    field.focus();
  });
</script>

<Field
  list={codec.suggestions}
  placeholder={codec.placeholder}
  class={{ numeric: codec.isNumeric }}
  {...rest}
  text={codec.show(value)}
  {fault}
  floats={inTable}
  {take}
  bind:this={field}
/>
