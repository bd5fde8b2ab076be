<script lang="ts">
  import { workbench, type Draft } from '../state';
  import Switch from '../widgets/Switch.svelte';
  import { isChanged, type Control } from './controls';
  import SliderControl from './SliderControl.svelte';

  const { control, draft, onvisit }: { control: Control; draft: Draft; onvisit: () => void } = $props();
</script>

<div role="presentation" onpointerenter={onvisit} onfocusin={onvisit}>
  {#if control.kind === 'slider'}
    <SliderControl slider={control} {draft} />
  {:else}
    <Switch
      label={control.label}
      description={control.hint}
      checked={control.read(draft.busCase)}
      changed={isChanged(control, draft)}
      onchange={(on) => workbench.edit(control.label, (busCase) => control.write(busCase, on, draft.origin.busCase))}
    />
  {/if}
</div>
