<script lang="ts">
  import { colourOf } from '../../colours';
  import Crown from '../../parts/Crown.svelte';
  import Sign from '../../parts/Sign.svelte';
  import { wordsFor, type NodeFigure } from './figures';
  import type { Ring } from './layout';

  let { node, layout, roomy, onclick }: { node: NodeFigure; layout: Ring; roomy: boolean; onclick: () => void } =
    $props();
  const { x, y } = $derived(layout.places[node.name] ?? layout.centre);
  const words = $derived(wordsFor(node));
  const down = $derived(node.state === 'crashed' || node.state === 'unreachable');
  /** The coin says that one by itself, and it moves too often for words. */
  const written = $derived(words.filter((phrase) => phrase !== 'has the token'));
  const side = $derived(y > layout.centre.y - layout.radius ? 'below' : x < layout.centre.x - 1 ? 'left' : 'right');
</script>

<div class="node" style:translate="{x}px {y}px" style:font-size="{layout.radius}px">
  <button class:down style:--colour={colourOf(node.name)} aria-label={[node.name, ...words].join(', ')} {onclick}>
    {node.name}
  </button>
  <div aria-hidden="true">
    {#if down}
      <span class="sign lock"><Sign of={node.state === 'crashed' ? 'crashed' : 'suspects'} /></span>
    {:else}
      {#if node.role === 'coordinator'}<span class="crown"><Crown /></span>{/if}
      {#if node.lock !== 'released'}<span class="sign lock"><Sign of={node.lock} /></span>{/if}
      {#if node.token}<span class="sign token"><Sign of="token" /></span>{/if}
      {#if node.state === 'paused'}<span class="sign doubt"><Sign of="paused" /></span>
      {:else if node.suspects.length > 0}<span class="sign doubt"><Sign of="suspects" /></span>{/if}
    {/if}
    {#if roomy && written.length > 0}
      <p class={side}>
        {#each side === 'below' ? written.slice(0, 1) : written.slice(0, 2) as phrase (phrase)}<span>
            {phrase}
          </span>{/each}
      </p>
    {/if}
  </div>
</div>

<style>
  .node {
    position: absolute;
    top: -1em;
    left: -1em;
    width: 2em;
    height: 2em;
  }

  button {
    position: absolute;
    width: 100%;
    height: 100%;
    padding: 0;
    border: 0;
    border-radius: 50%;
    background: var(--colour);
    color: white;
    font-size: max(0.72em, 0.62rem);
    font-weight: 700;
  }

  button.down {
    border: 2px dashed var(--muted);
    background: var(--card);
    color: var(--muted);
  }

  .crown,
  .sign,
  p {
    position: absolute;
    display: flex;
    pointer-events: none;
  }

  .crown {
    top: -0.62em;
    left: 0.45em;
  }

  .sign {
    font-size: max(0.72em, 0.7rem);
  }

  .lock {
    right: -0.45em;
    bottom: -0.15em;
  }

  .token {
    bottom: -0.15em;
    left: -0.45em;
  }

  .doubt {
    top: -0.15em;
    left: -0.45em;
  }

  p {
    flex-direction: column;
    font-size: 0.9rem;
    font-weight: 600;
    line-height: 1.15;
    white-space: nowrap;
    text-shadow:
      0 0 3px var(--card),
      0 0 3px var(--card);
  }

  .below {
    top: calc(100% + 0.15rem);
    left: 50%;
    translate: -50%;
  }

  .right {
    bottom: 40%;
    left: calc(100% + 0.5rem);
  }

  .left {
    bottom: 105%;
    left: 50%;
    translate: -50%;
  }
</style>
