<!-- A date, beside the trips of the weeks around it, so that weekends and holidays show. -->
<script lang="ts">
  import { isoDate } from '../../../formats/tabular/dates';
  import { dayOf } from '../../../formats/import/gtfs/cells';

  const DAYS_SHOWN = 42;

  interface Props {
    date: string;
    tripsByDate: Map<string, number>;
    onchange: (date: string) => void;
  }

  const { date, tripsByDate, onchange }: Props = $props();
  const dates = $derived([...tripsByDate.keys()]);
  const weekday = $derived(new Date(date).toLocaleDateString('en', { weekday: 'long', timeZone: 'UTC' }));
  const bars = $derived.by(() => {
    // In whole pages, so that the bars stay still while one of them is picked.
    const start = dayOf(dates[0]);
    const first = start + DAYS_SHOWN * Math.floor((dayOf(date) - start) / DAYS_SHOWN);
    const days = Array.from({ length: DAYS_SHOWN }, (_, index) => isoDate(first + index));
    return days.map((day) => ({ day, trips: tripsByDate.get(day) ?? 0 }));
  });
  const mostTrips = $derived(Math.max(1, ...bars.map((bar) => bar.trips)));
</script>

<div class="date">
  <label class="field">
    <span>Date <span class="muted">{weekday}</span></span>
    <input
      type="date"
      value={date}
      min={dates[0]}
      max={dates.at(-1)}
      onchange={({ currentTarget: { value } }) => dayOf(value) > 0 && onchange(value)}
      onblur={({ currentTarget }) => (currentTarget.value = date)}
    />
  </label>
  <svg viewBox="0 0 {DAYS_SHOWN} 1" preserveAspectRatio="none" aria-hidden="true">
    {#each bars as { day, trips }, index (day)}
      {@const share = Math.max(0.03, trips / mostTrips)}
      <g role="presentation" class:chosen={day === date} onclick={() => onchange(day)}>
        <title>{day}: {trips} trips</title>
        <rect x={index} width="1" height="1" fill="transparent" />
        <rect x={index + 0.12} y={1 - share} width="0.76" height={share} />
      </g>
    {/each}
  </svg>
</div>

<style>
  .date {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: end;
    gap: var(--space-3);
  }

  .muted {
    font-weight: 400;
  }

  svg {
    width: 100%;
    height: var(--control-height);
  }

  g {
    cursor: pointer;
    fill: var(--other-demand);
  }

  g:hover,
  .chosen {
    fill: var(--accent);
  }
</style>
