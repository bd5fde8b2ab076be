<script lang="ts">
  import type { Case } from '../../model/case';
  import { view, workbench, type Draft } from '../state';
  import Choice from '../widgets/Choice.svelte';
  import Switch from '../widgets/Switch.svelte';
  import { isChanged, type Control } from './controls';
  import SliderControl from './SliderControl.svelte';

  const { control, draft, origin, onvisit }: { control: Control; draft: Draft; origin: Case; onvisit: () => void } =
    $props();
  const lessonOrigin = $derived(view.lessonControls ? origin : undefined);
</script>

<div role="presentation" onpointerenter={onvisit} onfocusin={onvisit}>
  {#if control.kind === 'slider'}
    <SliderControl slider={control} {draft} {origin} />
  {:else if control.choice && !view.lessonControls}
    {@const { options, read, write } = control.choice}
    <Choice
      label={control.label}
      description={control.hint}
      {options}
      value={read(draft.busCase)}
      changed={isChanged(control, draft, origin)}
      onchange={(option) => workbench.edit(control.label, (busCase) => write(busCase, option))}
    />
  {:else}
    <Switch
      label={control.label}
      description={control.hint}
      checked={control.read(draft.busCase)}
      changed={isChanged(control, draft, origin)}
      onchange={(on) => workbench.edit(control.label, (busCase) => control.write(busCase, on, lessonOrigin))}
    />
  {/if}
</div>
