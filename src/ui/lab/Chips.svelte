<!-- A queue or a log in a cell of the table. Of a long one, the end is shown. -->
<script lang="ts">
  import { colourOf, inkOf } from '../colours';
  import { excerpt } from '../words';
  import type { Chip } from './look';

  let { chips, most }: { chips: readonly Chip[]; most: number } = $props();
  const hidden = $derived(Math.max(0, chips.length - most));
</script>

<ol>
  {#if hidden > 0}<li class="muted more">+{hidden}</li>{/if}
  {#each chips.slice(hidden) as { text, note, colour = '', tone }, at (at)}
    <li class={tone} title={text} style:--fill={colourOf(colour)} style:--ink={inkOf(colour)}>
      <bdi>{excerpt(text, 14)}</bdi>
      {#if note}<small>{note}</small>{/if}
    </li>
  {:else}
    <li class="more">–</li>
  {/each}
</ol>

<style>
  ol {
    display: flex;
    flex-wrap: wrap;
    gap: 0.15em 0.2em;
  }

  li:not(.more) {
    padding: 0.02em 0.35em;
    border: 2px solid var(--ink);
    border-radius: 0.35em;
    color: var(--ink);
    font-size: 0.92em;
    font-weight: 600;
    white-space: nowrap;
  }

  li.filled {
    border-color: var(--fill);
    background: var(--fill);
    color: white;
  }

  li.dashed {
    border-style: dashed;
  }

  li.struck {
    border-color: var(--bad);
    background: var(--bad-wash);
    color: var(--bad);
    text-decoration: line-through;
  }

  small {
    font-size: 0.88em;
    font-weight: 500;
  }
</style>
