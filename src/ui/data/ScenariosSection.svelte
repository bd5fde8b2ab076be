<script lang="ts">
  import type { Scenario } from '../../model/case';
  import { LIMITS } from '../../model/limits';
  import { solving, view, workbench } from '../state';
  import { COLOURS } from '../../figures/kit/colours';
  import Icon from '../widgets/Icon.svelte';
  import { freshName } from '../../model/edits/fresh-name';
  import { normalised, withScenarios } from '../../model/edits/scenarios';
  import { codecAt } from './codecs';
  import { editing } from './editing.svelte';
  import ProfileEditor from './ProfileEditor.svelte';
  import ScenarioGenerator from './ScenarioGenerator.svelte';
  import TextField from './TextField.svelte';

  const { scenarios, days } = $derived(workbench.busCase);
  // The edited case may have more scenarios than the plan on screen, so the choice is held here too.
  let chosen = $state(view.scenario);
  const index = $derived(Math.min(chosen, scenarios.length - 1));
  const scenario = $derived(scenarios[index]);
  const usedOn = $derived(days?.flatMap((day) => ((day.scenarios?.includes(scenario.name) ?? true) ? day.id : [])));
  const listFault = $derived(solving.faults.find(({ path }) => path[0] === 'scenarios' && typeof path[1] !== 'number'));

  const choose = (next: number) => (chosen = view.scenario = next);
  const replace = (label: string, all: Scenario[], heirs?: (name: string) => string[]) =>
    workbench.edit(label, (busCase) => withScenarios(busCase, normalised(all), heirs));

  function copy() {
    const name = freshName(
      'Day ',
      scenarios.map((other) => other.name),
    );
    replace('Copy a scenario', [...scenarios, { ...scenario, name }], (own) =>
      own === scenario.name ? [own, name] : [own],
    );
    choose(scenarios.length - 1);
  }

  $effect(() => {
    const [list, at, key] = editing.sought ?? [];
    if (list !== 'scenarios') return;
    if (typeof at === 'number') choose(at);
    if (typeof at !== 'number' || (key !== 'name' && key !== 'probability')) editing.sought = null;
  });
</script>

<section class="card stack wide" aria-label="Scenarios">
  <div class="row fields">
    <label>
      Scenario
      <select value={index} onchange={({ currentTarget }) => choose(Number(currentTarget.value))}>
        {#each scenarios as { name }, at (at)}<option value={at}>{name}</option>{/each}
      </select>
    </label>
    {#each [['name', 'Name'], ['probability', 'Probability, %']] as const as [key, label] (key)}
      {@const path = ['scenarios', index, key]}
      <label>{label}<TextField inTable {path} codec={codecAt(workbench.busCase, path)} value={scenario[key]} /></label>
    {/each}
    <button class="button" disabled={scenarios.length >= LIMITS.scenarios} onclick={copy}>
      <Icon name="copy" />Copy
    </button>
    <button
      class="button"
      disabled={scenarios.length < 2}
      onclick={() => replace('Delete a scenario', scenarios.toSpliced(index, 1))}
    >
      <Icon name="trash" />Delete
    </button>
  </div>
  {#if listFault}
    <div class="notice error row">
      <p>{listFault.message}</p>
      <button class="button" onclick={() => replace('Scale the probabilities', scenarios)}>Scale them to 100%</button>
    </div>
  {/if}
  <p class="muted">
    {#if usedOn?.length}Its day types: {usedOn.join(', ')}.{:else if usedOn}No day type lists it, so it changes no plan.{/if}
    Drag across a curve to redraw it. The other scenarios are in grey.
  </p>
</section>

<ProfileEditor {index} key="pv" colour={COLOURS.pv} />
<ProfileEditor {index} key="price" colour={COLOURS.gridPower} />
<ProfileEditor {index} key="load" colour={COLOURS.otherDemand} />
<ScenarioGenerator around={scenario} />

<style>
  .fields {
    align-items: end;
  }

  label {
    display: grid;
    flex: 0 1 11rem;
    min-width: 0;
    font-size: var(--text-sm);
    font-weight: 600;
  }

  label :global(*) {
    font-weight: 400;
  }
</style>
