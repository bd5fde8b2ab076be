<!-- A plan beside the same timetable on diesel alone. It shows nothing for a case with no fuel bus. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { holds } from '../../analysis/bad-day/risk';
  import { COLOURS } from '../../figures/kit/colours';
  import { DIESEL_METHOD, footprintMeasures, isBesideDiesel, NO_ELECTRIC_BUS } from '../../figures/plan/against-diesel';
  import { ORDINARY_DAY, riskFinding } from '../../figures/plan/risk';
  import { solving, workbench, type Solved } from '../state';
  import MakeItHold from './MakeItHold.svelte';
  import type { followVerdict } from './verdict.svelte';

  type Props = Solved & { verdict: ReturnType<typeof followVerdict>; children?: Snippet };

  const { busCase, plan, verdict, children }: Props = $props();
  const id = $props.id();
  const { hasDiesel, own, comparison, risk, answer, error, isBusy } = $derived(verdict.now);
  const diesel = $derived(comparison?.diesel);
  const fails = $derived(risk && !holds(risk));
  const showsDiesel = $derived(own.electricBuses > 0 || (comparison && isBesideDiesel(comparison, busCase)));

  // The words come in parts. Until all are in, they keep their room, so that the figures stand still.
  let titlePx = $state(0);
  let cardPx = $state(0);
  const room = (px: number) => (isBusy || solving.busy || workbench.outOfDate ? `${px}px` : undefined);
</script>

{#snippet cell(value: number | undefined, most: number, format: (value: number) => string, colour: string)}
  <td class="number" style:--colour={colour} style:--share={value && value > 0 ? value / most : 0}>
    {value === undefined ? '–' : format(value).replace('\u00a0', ' ')}
  </td>
{/snippet}

{#if hasDiesel}
  <section
    aria-label="Against diesel"
    aria-busy={isBusy}
    class:old={workbench.outOfDate}
    style:min-height={room(cardPx)}
    bind:clientHeight={cardPx}
  >
    <h3
      {id}
      class:fails
      title={fails ? ORDINARY_DAY : undefined}
      style:min-height={room(titlePx)}
      bind:clientHeight={titlePx}
    >
      {#if !own.electricBuses}{NO_ELECTRIC_BUS}
      {:else if answer}{answer.title}
      {:else if risk && fails}{riskFinding(risk)}
      {:else if comparison}Running the plan on ordinary days…
      {:else if error}There is no diesel plan to compare with
      {:else}Planning the same trips on diesel…{/if}
    </h3>
    <MakeItHold solved={{ busCase, plan }} {risk} />
    <table class="table" aria-labelledby={id} title={DIESEL_METHOD}>
      <thead>
        <tr>
          <td></td>
          <th class="number">
            {#if workbench.outOfDate}<mark>Old plan</mark>{:else}This plan{/if}
          </th>
          {#if showsDiesel}<th class="number">Diesel alone</th>{/if}
        </tr>
      </thead>
      <tbody>
        {#each footprintMeasures(busCase) as { key, label, format } (key)}
          {@const most = Math.max(own[key], diesel?.[key] ?? Infinity)}
          <tr>
            <th scope="row">{label}</th>
            {@render cell(own[key], most, format, COLOURS.accent)}
            {#if showsDiesel}{@render cell(diesel?.[key], most, format, COLOURS.fuel)}{/if}
          </tr>
        {/each}
      </tbody>
    </table>
    <p class="muted">
      {answer ? answer.note : error}
    </p>
    {@render children?.()}
  </section>
{/if}

<style>
  section {
    display: grid;
    align-content: start;
    gap: var(--space-1);
  }

  .fails {
    color: var(--violation);
  }

  .old :is(h3, td) {
    color: var(--ink-soft);
    filter: grayscale(1);
  }

  mark {
    padding: 0 0.3em;
    border-radius: 0.3rem;
    background: var(--warning-soft);
    color: var(--warning);
  }

  table {
    table-layout: fixed;
  }

  /* A long sum goes under its currency. */
  .table .number {
    white-space: normal;
  }

  .table :is(th, td) {
    padding: 0.3rem 0 0.3rem var(--space-2);
    border-bottom: 0;
  }

  .table tr > :first-child {
    width: 4.6rem;
    padding-left: 0;
  }

  /* A bar under each figure, as long as its share of the larger of the two. */
  .table td.number {
    padding-bottom: 0.45rem;
    background: linear-gradient(var(--colour) 0 0) right bottom 0.15rem / calc((100% - var(--space-2)) * var(--share))
      4px no-repeat;
    font-size: clamp(var(--text-sm), 1.1vw, var(--text-md));
    font-weight: 650;
  }

  p {
    min-height: 1lh;
  }
</style>
