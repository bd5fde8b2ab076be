<!-- A chart that shares the page's time cursor and selection. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { following } from '../../figures/kit/zoom';
  import Chart, { type ChartProps } from '../charts/Chart.svelte';
  import { view } from '../state';

  const props: ChartProps = $props();
  /** A click that moves the cursor along a selected row must not let go of the row. */
  let hasMovedCursor = false;

  function onminute(minute: number) {
    hasMovedCursor = minute !== view.minute;
    view.playing = false;
    view.minute = minute;
  }

  const onselect: ChartProps['onselect'] = (selection) => {
    if (hasMovedCursor) view.selection = selection;
    else view.toggle(selection.kind, selection.id);
    hasMovedCursor = false;
  };

  // A zoomed chart goes where the cursor goes.
  $effect(() => {
    const { minute } = view;
    untrack(() => props.span && props.onspan?.(following(props.span, minute)));
  });
</script>

<Chart minute={view.minute} {onminute} {onselect} {...props} />
