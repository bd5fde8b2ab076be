<script lang="ts">
  import type { Case } from '../../model/case';
  import { isInRange } from '../../model/fields';
  import { view, workbench, type Draft } from '../state';
  import Icon from '../widgets/Icon.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import { stillWhileScrolling } from '../widgets/still-while-scrolling';
  import Term from '../widgets/Term.svelte';
  import { unitText } from '../../figures/units';
  import type { Slider } from '../../model/what-if/slider';
  import { SWITCHES } from '../../model/what-if/switches';
  import { isChanged, originalValue } from './controls';

  const { slider, draft, origin }: { slider: Slider; draft: Draft; origin: Case } = $props();
  const id = $props.id();

  // A lesson that does not show the diesel switch bans diesel by a number, and its student must reach that case.
  const limit = $derived(view.lessonControls?.includes(SWITCHES.diesel.id) === false ? undefined : slider.limit);
  const span = $derived(slider.span(originalValue(slider, origin), origin));
  const { min, step } = $derived(span);
  /** Undefined is no limit, which has the last notch. */
  const value = $derived(limit ? limit.read(draft.busCase) : slider.read(draft));
  const max = $derived(limit ? span.max + step : span.max);
  const notch = $derived(value === undefined ? max : limit ? Math.min(value, span.max) : value);
  const original = $derived(limit ? (limit.read(origin) ?? max) : originalValue(slider, origin));
  const range = $derived(slider.range(draft.busCase));
  const unit = $derived(unitText(slider.unit, draft.busCase.currency));
  /** Another control may leave a value between the notches, as a battery's weight does to the consumption. */
  const digits = $derived(
    Math.max(String(Math.round(max)).length + String(step % 1).length - 1, String(value ?? 0).slice(0, 10).length),
  );
  const percentAlong = (at: number) => Math.min(100, Math.max(0, ((at - min) / (max - min)) * 100));

  const changeLimit = (most?: number) =>
    workbench.edit(slider.label, (busCase) => limit?.write(busCase, most, origin) ?? busCase, { mergeKey: slider.id });

  function change(next: number) {
    if (limit) return changeLimit(next);
    const rewrite = slider.write(workbench.busCase, next, origin);
    const options = { mergeKey: slider.id };
    if ('levels' in rewrite) workbench.setLevels(slider.label, rewrite.levels, options);
    else workbench.edit(slider.label, () => rewrite.busCase, options);
  }

  function slide({ currentTarget }: { currentTarget: HTMLInputElement }) {
    if (limit && currentTarget.valueAsNumber === max) changeLimit();
    else if (isInRange(currentTarget.valueAsNumber, range)) change(currentTarget.valueAsNumber);
    else currentTarget.value = String(notch);
  }
</script>

<div class="slider" class:changed={isChanged(slider, draft, origin)} style:--digits={digits}>
  <span>
    <label for={id}>{slider.label}</label>
    <span class="about">
      <Term explanation={slider.hint}><Icon name="help" /><span class="visually-hidden">What is this?</span></Term>
    </span>
  </span>
  <NumberField
    {id}
    {value}
    {range}
    {step}
    likely={{ min: Math.max(min, (max - min) / 10), max }}
    aria-describedby="{id}-unit {id}-hint"
    placeholder={limit && 'any'}
    onchange={change}
    onclear={limit && changeLimit}
  />
  <span class="unit" id="{id}-unit">
    {#if unit === 'pu'}<Term name="pu" />{:else}{slider.remark?.(draft.busCase) ?? unit}{/if}
  </span>
  <span id="{id}-hint" hidden>{slider.hint}</span>
  <div class="track" style:--origin={percentAlong(original) / 100}>
    <input
      type="range"
      {min}
      {max}
      {step}
      value={notch}
      aria-valuetext={value === undefined ? 'no limit' : undefined}
      aria-label="{slider.label}, {unit}"
      style:--from="{notch === original ? 0 : percentAlong(Math.min(notch, original))}%"
      style:--to="{percentAlong(Math.max(notch, original))}%"
      oninput={slide}
      {@attach stillWhileScrolling}
    />
  </div>
</div>

<style>
  .slider {
    --field-width: max(3.75rem, var(--digits) * 1ch + 1rem);
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto 3.5rem;
    align-items: center;
    column-gap: 0.3rem;
    line-height: 1.2;
    font-size: var(--text-sm);
  }

  .slider :global(input[role='spinbutton']) {
    min-height: calc(var(--control-height) - 0.3rem);
    padding: 0 0.35rem;
    font-weight: 600;
  }

  .slider :global(input[role='spinbutton']:not([aria-invalid])) {
    border-color: transparent transparent var(--line-strong);
    border-radius: 0.3rem 0.3rem 0 0;
    background: var(--surface-sunken);
  }

  .about {
    display: none;
    color: var(--ink-soft);
  }

  /* Where the panel has no room for its line of help. */
  @media (max-width: 699px), (max-height: 500px) {
    .about {
      display: inline;
    }
  }

  .unit {
    color: var(--ink-soft);
    font-size: var(--text-xs);
    line-height: 1.1;
    overflow-wrap: anywhere;
  }

  .track {
    position: relative;
    display: flex;
    grid-column: 1 / -1;
  }

  .track input {
    position: relative;
  }

  .changed label {
    color: var(--copper);
    font-weight: 650;
  }

  .changed .track input {
    --tint: var(--copper);
  }

  /* A tick where the slider started. */
  .changed .track::before {
    content: '';
    position: absolute;
    top: calc(50% - 0.4rem);
    left: calc(0.5rem + var(--origin) * (100% - 1rem) - 1px);
    width: 2px;
    height: 0.8rem;
    background: var(--ink-soft);
  }
</style>
