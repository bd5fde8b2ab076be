<!-- Beside the voltage of a linear plan: that the real physics would break its limit, and the way to mend that. -->
<script lang="ts">
  import { lowestVoltage } from '../../analysis/lowest-voltage';
  import type { Solved } from '../../model/plan';
  import { failsUnderAc, headlineVoltage } from '../../figures/grid/ac-verdict';
  import { view, workbench } from '../state';
  import { SWITCHES } from '../../model/what-if/switches';

  const { busCase, plan }: Solved = $props();
  const ac = $derived(lowestVoltage(busCase, plan, 'ac'));
  const isLocked = $derived(view.hiddenControls.has(SWITCHES.ac.id) || view.lessonControls !== null);

  const planUnderAc = () => workbench.edit(SWITCHES.ac.label, (edited) => SWITCHES.ac.write(edited, true));
</script>

{#if failsUnderAc(ac, busCase)}
  <span class="ac" title="This plan uses the paper's linear power flow. AC power flow also counts the losses.">
    Fails under AC: {headlineVoltage(ac, busCase)}
    {#if !isLocked}<button onclick={planUnderAc}>Plan under AC</button>{/if}
  </span>
{/if}

<style>
  .ac {
    padding: 0 0.5em;
    border-radius: 0.3rem;
    background: var(--warning-soft);
    color: var(--warning);
    font-weight: 650;
  }

  button {
    min-height: 1.5rem;
    margin-left: 0.3em;
    padding: 0;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-decoration: underline;
    cursor: pointer;
  }
</style>
