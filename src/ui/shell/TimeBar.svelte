<script lang="ts">
  import { untrack } from 'svelte';
  import { DAY_MINUTES, clockTime, minuteOfDay } from '../../model/time';
  import { view } from '../state';
  import { stillWhileScrolling } from '../widgets/still-while-scrolling';
  import Icon from '../widgets/Icon.svelte';
  import DayPicker from './DayPicker.svelte';

  /** Minutes of the day to a second of play. */
  const SPEEDS = [5, 20, 60];
  const MARKED_HOURS = [0, 3, 6, 9, 12, 15, 18, 21, 24];
  /** A tab in the background gets no frames, and must not leap ahead when it returns. */
  const LONGEST_FRAME_MS = 200;

  let speed = $state(SPEEDS[1]);

  $effect(() => {
    if (!view.playing) return;
    let lastMs = performance.now();
    let frame = requestAnimationFrame(function advance(nowMs) {
      const seconds = Math.max(0, Math.min(nowMs - lastMs, LONGEST_FRAME_MS)) / 1000;
      lastMs = nowMs;
      view.minute = minuteOfDay(view.minute + seconds * speed);
      frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  });
  $effect(() => () => untrack(() => (view.playing = false)));
</script>

<section aria-label="Time and scenario">
  <button
    class="button primary icon play"
    aria-label={view.playing ? 'Pause the day' : 'Play the day'}
    onclick={() => (view.playing = !view.playing)}
  >
    <Icon name={view.playing ? 'pause' : 'play'} />
  </button>
  <span class="clock">{clockTime(view.minute)}</span>
  <div class="day">
    <input
      type="range"
      {@attach stillWhileScrolling}
      min="0"
      max={DAY_MINUTES - 1}
      aria-label="Time of day"
      aria-valuetext={clockTime(view.minute)}
      style:--to="{(view.minute / DAY_MINUTES) * 100}%"
      value={Math.floor(view.minute)}
      oninput={({ currentTarget }) => (view.minute = currentTarget.valueAsNumber)}
    />
    <div class="hours" aria-hidden="true">
      {#each MARKED_HOURS as hour (hour)}<span>{String(hour).padStart(2, '0')}</span>{/each}
    </div>
  </div>
  <select class="speed" aria-label="Speed of play" bind:value={speed}>
    {#each SPEEDS as minutes (minutes)}<option value={minutes}>{minutes} min/s</option>{/each}
  </select>
  <DayPicker withScenario />
</section>

<style>
  section {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    height: 100%;
    padding: 0 var(--gutter);
    border-top: 1px solid var(--line);
    background: var(--surface);
  }

  .play {
    border-radius: 50%;
  }

  .clock {
    font-size: var(--text-lg);
    font-variant-numeric: tabular-nums;
    font-weight: 700;
  }

  .day {
    display: grid;
    flex: 1;
    min-width: 4rem;
  }

  .hours {
    display: flex;
    justify-content: space-between;
    margin-top: -0.2rem;
    color: var(--ink-soft);
    font-size: 0.6875rem;
    line-height: 1.1;
    pointer-events: none;
  }

  @media (pointer: coarse) {
    .hours {
      margin-top: -0.5rem;
    }
  }

  .hours span {
    width: 1rem;
    text-align: center;
  }

  @media (max-width: 999px) {
    section {
      gap: var(--space-2);
    }

    .speed,
    .hours span:nth-child(even) {
      display: none;
    }
  }

  @media (max-width: 499px) {
    section {
      flex-wrap: wrap;
      row-gap: var(--space-1);
      padding-block: var(--space-1);
    }
  }
</style>
