<script lang="ts">
  interface Props {
    label: string;
    checked: boolean;
    onchange: (checked: boolean) => void;
    /** Marks a switch that the user has moved. */
    changed?: boolean;
    description?: string;
  }

  const { label, checked, onchange, changed = false, description }: Props = $props();
  const id = $props.id();
</script>

<button
  type="button"
  role="switch"
  aria-checked={checked}
  class:changed
  aria-describedby={description && id}
  onclick={() => onchange(!checked)}
>
  {label}<span class="track"></span>
</button>
{#if description}<span {id} hidden>{description}</span>{/if}

<style>
  button {
    --tint: var(--accent);
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-3);
    width: 100%;
    min-height: var(--control-height);
    padding: 0;
    border: 0;
    border-radius: var(--radius-sm);
    background: none;
    font-size: var(--text-sm);
    text-align: left;
  }

  .changed {
    --tint: var(--copper);
    color: var(--copper);
    font-weight: 650;
  }

  .track {
    flex: none;
    width: 2.125rem;
    padding: 2px;
    border: 1px solid var(--line-strong);
    border-radius: 1rem;
    transition: background 0.12s;
  }

  .track::before {
    content: '';
    display: block;
    width: 0.875rem;
    height: 0.875rem;
    border-radius: 50%;
    background: var(--line-strong);
    transition: translate 0.12s;
  }

  [aria-checked='true'] .track {
    border-color: var(--tint);
    background: var(--tint);
  }

  [aria-checked='true'] .track::before {
    background: var(--surface);
    translate: calc(1.25rem - 6px);
  }
</style>
