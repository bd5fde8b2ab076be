<script lang="ts">
  import { DEFAULT_SPREAD, drawScenarios } from '../../analysis/scenario-draws';
  import type { Scenario } from '../../model/case';
  import { hasSeasons, withDraws } from '../../model/edits/scenarios';
  import { LIMITS } from '../../model/limits';
  import { workbench } from '../state';
  import NumberField from '../widgets/NumberField.svelte';

  const SPREADS = [
    ['sun', 'Spread of sun, %'],
    ['price', 'Spread of price, %'],
    ['demand', 'Spread of demand, %'],
  ] as const;

  const { around }: { around: Scenario } = $props();
  const options = $state({ count: 5, seed: 1, spread: { ...DEFAULT_SPREAD } });
  const keptCount = $derived(hasSeasons(workbench.busCase) ? workbench.busCase.scenarios.length - 1 : 0);

  function generate() {
    workbench.edit('Draw scenarios', (busCase) => withDraws(busCase, around, drawScenarios(around, options)));
  }
</script>

<section class="card stack" aria-labelledby="generator-title">
  <h3 id="generator-title">Draw days around “{around.name}”</h3>
  <p class="muted">
    They replace {keptCount ? 'this scenario on its day types' : 'all scenarios'}, and are equally likely. A spread is a
    standard deviation. The same seed gives the same days.
  </p>
  <div class="fields">
    <label>
      Days
      <NumberField
        value={options.count}
        range={{ min: 1, max: LIMITS.scenarios - keptCount, whole: true }}
        onchange={(count) => (options.count = count)}
      />
    </label>
    {#each SPREADS as [key, label] (key)}
      <label>
        {label}
        <NumberField
          value={options.spread[key] * 100}
          range={{ min: 0, max: 100 }}
          onchange={(percent) => (options.spread[key] = percent / 100)}
        />
      </label>
    {/each}
    <label>
      Seed
      <NumberField
        value={options.seed}
        range={{ min: 0, max: 2 ** 31, whole: true }}
        onchange={(seed) => (options.seed = seed)}
      />
    </label>
  </div>
  <div class="row"><button class="button primary" onclick={generate}>Draw the days</button></div>
</section>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(8.25rem, 1fr));
    gap: var(--space-2);
  }

  label {
    display: grid;
    font-size: var(--text-sm);
  }
</style>
