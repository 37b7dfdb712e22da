<script lang="ts">
  import { onDestroy, tick } from 'svelte';
  import { ORDERS } from '../../board/protocol';
  import type { Protocol } from '../group/lenses';
  import { getLive } from '../live.svelte';
  import { counted } from '../words';
  import { Demo, DEMOS } from './demo.svelte';

  let { showProtocol }: { showProtocol: (protocol: Protocol) => void } = $props();
  const live = getLive();
  let demo: Demo | null = $state.raw(null);
  let bar: HTMLElement | undefined = $state();

  function show(view: string): void {
    const order = ORDERS.find((known) => known === view);
    if (order) live.order = order;
    else showProtocol(view as Protocol);
  }

  /** The button that had the focus is gone, so a keyboard would otherwise start again from the top. */
  async function refocus(selector: string): Promise<void> {
    await tick();
    if (document.activeElement === document.body) bar?.querySelector<HTMLElement>(selector)?.focus();
  }

  async function start(id: string): Promise<void> {
    demo = new Demo(live, id, show);
    void refocus('.next');
    await demo.play();
    demo = null;
    await refocus(`[value="${id}"]`);
  }

  /** A presenter's remote sends Page Down. */
  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'PageDown' || event.defaultPrevented || !demo) return;
    event.preventDefault();
    demo.next();
  }

  onDestroy(() => demo?.stop());
</script>

<svelte:window {onkeydown} />

<section class="row" class:playing={demo} aria-label="Demonstrations" bind:this={bar}>
  {#if !demo}
    <h2>Try it</h2>
    {#each Object.entries(DEMOS) as [id, title] (id)}<button class="small" value={id} onclick={() => start(id)}>
        {title}
      </button>{/each}
  {:else}
    {@const { phase, paused } = demo}
    <p role="status" aria-label="Caption">
      {#if phase === 'short of nodes'}
        “{DEMOS[demo.id]}” needs {demo.needs} nodes, and {counted(demo.open().length, 'tab')}
        {demo.open().length === 1 ? 'is' : 'are'} open.
      {:else}{demo.caption}{/if}
    </p>
    <div class="row">
      {#if phase === 'short of nodes'}
        <button class="small primary" onclick={() => live.tab.openTab('new')}>Add one</button>
      {:else}
        <button class="small primary next" aria-disabled={phase !== 'reading'} onclick={() => demo?.next()}>
          Next
        </button>
        <button class="small" aria-pressed={paused} onclick={() => demo && (demo.paused = !paused)}>Wait for me</button>
      {/if}
      <button class="small" onclick={() => demo?.stop()}>Stop</button>
    </div>
  {/if}
</section>

<style>
  section {
    flex: none;
    gap: 0.3rem;
    min-height: 2.4rem;
  }

  h2 {
    margin-right: 0.2rem;
  }

  .playing {
    padding: 0.1rem 0.4rem 0.1rem 0.8rem;
    border: 1px solid var(--focus);
    border-radius: 0.7rem;
    background: var(--info-wash);
  }

  p {
    flex: 1 1 18rem;
    font-size: 1.15rem;
    font-weight: 600;
    line-height: 1.2;
  }

  [aria-disabled='true'] {
    opacity: 0.45;
  }

  @media (width < 42rem) {
    section:not(.playing) {
      flex-wrap: nowrap;
      overflow-x: auto;
      white-space: nowrap;
    }

    .playing {
      position: sticky;
      top: -0.5rem;
      z-index: 1;
      padding-block: 0.4rem;
    }
  }
</style>
