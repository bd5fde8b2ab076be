<script lang="ts">
  import { MOST_SWEEP_POINTS } from '../../insight/sweep';
  import { appliesTo } from '../../model/what-if/slider';
  import type { Draft } from '../state';
  import { CONTROL_GROUPS } from '../what-if/controls';
  import NumberField from '../widgets/NumberField.svelte';
  import { unitText } from '../../figures/units';
  import { usualChoice } from './axis-choices';
  import type { AxisChoice } from './sweeping.svelte';

  interface Props {
    draft: Draft;
    /** Such as "Input". It also starts the name of each field. */
    name: string;
    choice: AxisChoice;
    onchange: (choice: AxisChoice) => void;
  }

  const { draft, name, choice, onchange }: Props = $props();
  const groups = $derived(
    CONTROL_GROUPS.map(({ title, controls }) => ({
      title,
      sliders: controls.filter((control) => control.kind === 'slider').filter((each) => appliesTo(each, draft.busCase)),
    })),
  );
  const { slider } = $derived(choice);
  const range = $derived(slider.range(draft.busCase));
  const { step } = $derived(slider.span(slider.read(draft), draft.busCase));

  function choose(id: string) {
    const chosen = groups.flatMap(({ sliders }) => sliders).find((other) => other.id === id);
    if (chosen) onchange(usualChoice(draft, chosen, choice.count));
  }
</script>

<div class="row" role="group" aria-label={name}>
  <select aria-label={name} value={slider.id} onchange={({ currentTarget }) => choose(currentTarget.value)}>
    {#each groups as { title, sliders } (title)}
      <optgroup label={title}>
        {#each sliders as { id, label } (id)}<option value={id}>{label}</option>{/each}
      </optgroup>
    {/each}
  </select>
  <span class="row">
    <label>
      from <NumberField
        value={choice.from}
        {range}
        {step}
        likely={{}}
        onchange={(from) => onchange({ ...choice, from })}
      />
    </label>
    <label>
      to <NumberField value={choice.to} {range} {step} likely={{}} onchange={(to) => onchange({ ...choice, to })} />
    </label>
    <span class="muted">{unitText(slider.unit, draft.busCase.currency)}</span>
  </span>
  <label>
    in <NumberField
      value={choice.count}
      range={{ min: 2, max: MOST_SWEEP_POINTS, whole: true }}
      likely={{ min: 2 }}
      onchange={(count) => onchange({ ...choice, count })}
    /> points
  </label>
</div>

<style>
  select {
    width: 13.5rem;
  }

  label {
    display: inline-flex;
    align-items: center;
    gap: var(--space-2);
    color: var(--ink-soft);
    font-size: var(--text-sm);
  }

  label :global(input) {
    width: 5.25rem;
    color: var(--ink);
  }

  div > label :global(input) {
    width: 3.25rem;
  }
</style>
