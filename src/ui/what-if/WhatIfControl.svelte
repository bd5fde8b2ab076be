<script lang="ts">
  import type { Case } from '../../model/case';
  import { view, workbench, type Draft } from '../state';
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
