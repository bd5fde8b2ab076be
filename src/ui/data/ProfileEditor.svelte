<!-- One profile of a scenario: drawn with a finger or the mouse, stepped with the keys, or typed. -->
<script lang="ts">
  import { tickStep } from 'd3-array';
  import { scaleLinear } from 'd3-scale';
  import { DAY_MINUTES, clockTime } from '../../model/time';
  import { formatNumber } from '../../figures/format';
  import { workbench } from '../state';
  import Field from '../widgets/Field.svelte';
  import { fieldText } from '../widgets/typed-number';
  import { unitText } from '../../figures/units';
  import { readProfile } from './codecs';
  import { editing } from './editing.svelte';
  import { fieldAt } from './field-info';
  import { withValueAt } from '../../model/paths';

  const HEIGHT = 170;
  const MARGIN = { left: 46, right: 18, top: 8, bottom: 22 };
  const MOST_OTHERS = 20;
  const HOURS = [0, 6, 12, 18, 24];

  const { index, key, colour }: { index: number; key: 'pv' | 'price' | 'load'; colour: string } = $props();
  const id = $props.id();
  let width = $state(300);
  let chosenPeriod = $state(0);
  /** The profile under the pointer. The case changes once, when the pointer lifts. */
  let drawn = $state.raw<number[] | null>(null);

  const { scenarios, currency } = $derived(workbench.busCase);
  const path = $derived(['scenarios', index, key]);
  const label = $derived(fieldAt(path).label);
  const { range = {}, unit: schemaUnit } = $derived(fieldAt([...path, 0]));
  const unit = $derived(unitText(schemaUnit, currency));
  const saved = $derived(scenarios[index][key]);
  const values = $derived(drawn ?? saved);
  const period = $derived(Math.min(chosenPeriod, values.length - 1));
  const others = $derived(
    scenarios
      .toSpliced(index, 1)
      .slice(0, MOST_OTHERS)
      .map((scenario) => scenario[key]),
  );
  const fault = $derived(editing.faultAt(path));

  const x = $derived(scaleLinear([0, 1], [MARGIN.left, width - MARGIN.right]));
  const y = $derived.by(() => {
    const all = [saved, ...others].flat();
    const domain = [Math.min(0, ...all) * 1.2, Math.max(key === 'pv' ? 0.8 : 1, ...all) * 1.2];
    return scaleLinear(domain, [HEIGHT - MARGIN.bottom, MARGIN.top])
      .nice(4)
      .clamp(true);
  });
  const step = $derived(tickStep(y.domain()[0], y.domain()[1], 100));
  const reading = $derived(
    `${clockTime((period / values.length) * DAY_MINUTES)}: ${fieldText(values[period])} ${unit}`,
  );

  const stairs = (profile: number[]) =>
    profile.map((value, at) => `${at ? 'V' : `M${x(0)},`}${y(value)}H${x((at + 1) / profile.length)}`).join('');
  const snap = (value: number) => Math.max(range.min ?? -Infinity, Number(fieldText(Math.round(value / step) * step)));

  function save(profile: number[], mergeKey?: string) {
    workbench.edit(label, (busCase) => withValueAt(busCase, path, profile), { mergeKey });
  }

  function draw(event: PointerEvent & { currentTarget: Element }) {
    const box = event.currentTarget.getBoundingClientRect();
    const at = Math.max(0, Math.min(values.length - 1, Math.floor(x.invert(event.clientX - box.left) * values.length)));
    const value = y.invert(event.clientY - box.top);
    // A quick stroke skips periods, which are filled in along a straight line.
    const from = drawn ? period : at;
    const along = (other: number) => (at === from ? 1 : (other - from) / (at - from));
    const isCrossed = (other: number) => (other - from) * (other - at) <= 0;
    drawn = values.map((old, other) =>
      isCrossed(other) ? snap(values[from] + (value - values[from]) * along(other)) : old,
    );
    chosenPeriod = at;
  }

  function press(event: PointerEvent & { currentTarget: Element }) {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    draw(event);
  }

  function lift() {
    if (drawn) save(drawn);
    drawn = null;
  }

  function onkeydown(event: KeyboardEvent) {
    const sideways = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const upwards = { ArrowDown: -1, ArrowUp: 1, PageDown: -10, PageUp: 10 }[event.key];
    if (sideways) chosenPeriod = (period + sideways + values.length) % values.length;
    if (upwards) save(saved.with(period, snap(saved[period] + upwards * step)), id);
    if (sideways || upwards) event.preventDefault();
  }

  function take(typed: string) {
    const profile = readProfile(typed, range, Math.max(...saved.map(Math.abs)));
    return 'problem' in profile ? profile.problem : void save(profile.values);
  }
</script>

<section class="card stack" aria-labelledby={id} style:--colour={colour}>
  <div class="row">
    <h3 {id}><span class="swatch"></span> {label}</h3>
    <span class="muted reading">{reading}</span>
  </div>
  <div
    class="plot"
    role="slider"
    tabindex="0"
    aria-label="{label} through the day. Left and right choose a time, up and down change it."
    aria-valuemin={y.domain()[0]}
    aria-valuemax={y.domain()[1]}
    aria-valuenow={values[period]}
    aria-valuetext={reading}
    bind:clientWidth={width}
    onpointerdown={press}
    onpointermove={(event) => drawn && draw(event)}
    onpointerup={lift}
    onpointercancel={() => (drawn = null)}
    {onkeydown}
  >
    <svg width="100%" height={HEIGHT} aria-hidden="true">
      {#each y.ticks(4) as tick (tick)}
        <path class="rule" d="M{x(0)},{y(tick)}H{x(1)}" />
        <text x={x(0) - 6} y={y(tick)} dy="0.32em" text-anchor="end">{formatNumber(tick)}</text>
      {/each}
      {#each HOURS as hour (hour)}
        <text x={x(hour / 24)} y={HEIGHT - 5} text-anchor="middle">{String(hour).padStart(2, '0')}:00</text>
      {/each}
      {#each others as profile, other (other)}<path class="other" d={stairs(profile)} />{/each}
      <path class="area" d="{stairs(values)}V{y(0)}H{x(0)}Z" />
      <path class="profile" d={stairs(values)} />
      <circle cx={x((period + 0.5) / values.length)} cy={y(values[period])} r="4.5" />
    </svg>
  </div>
  <details open={Boolean(fault) || undefined}>
    <summary class="muted">Type or paste the values</summary>
    <Field rows={3} aria-label="{label} values" text={saved.map(fieldText).join('  ')} {fault} {take} />
  </details>
</section>

<style>
  .reading {
    margin-left: auto;
    font-variant-numeric: tabular-nums;
  }

  .plot {
    display: flex;
    cursor: crosshair;
    touch-action: none;
    user-select: none;
  }

  text {
    fill: var(--ink-soft);
    font-size: 12px;
  }

  .rule {
    stroke: var(--line);
  }

  .other {
    fill: none;
    stroke: var(--deadhead);
    stroke-opacity: 0.5;
  }

  .area {
    fill: var(--colour);
    fill-opacity: 0.18;
  }

  .profile,
  circle {
    fill: none;
    stroke: var(--colour);
    stroke-width: 2.5;
  }

  circle {
    fill: var(--surface);
  }

  summary {
    padding-block: var(--space-1);
  }
</style>
