<!-- A space-time diagram of any trace. `before` and `after` are more controls for its toolbar. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { TraceEvent } from '../../../kernel/trace';
  import { remPixels } from '../../parts/rem';
  import { precedes, type Clocks, type Mark } from './chart';
  import { gestures, KEYS_HELP, ZOOM_STEP } from './gestures';
  import type { Lens } from './lens';
  import { ON_PAPER, ON_SCREEN } from './palettes';
  import { buildScene } from './scene';
  import { toSvg } from './svg';
  import { Viewport } from './viewport.svelte';

  interface Props {
    events: readonly TraceEvent[];
    nodes: readonly string[];
    lens: Lens;
    /** Events to ring and to open on. */
    pinned?: readonly number[];
    /** Puts the toolbar at the side, in a parent grid with the areas canvas, tools and foot. */
    upright?: boolean;
    before?: Snippet;
    after?: Snippet;
  }

  let { events, nodes, lens, pinned = [], upright = false, before, after }: Props = $props();
  let clocks: Clocks = $state('none');
  const view = new Viewport(
    () => events,
    () => ({ nodes, lens, clocks, pinned }),
  );
  const emphasis = $derived({ clocks, pinned, selected: view.selected });
  const scene = $derived(buildScene(view.chart, view.frame, ON_SCREEN, emphasis));

  export const svg = (): string =>
    toSvg(buildScene(view.chart, view.frame, ON_PAPER, emphasis), view.frame, ON_PAPER.paper);

  function describe(mark: Mark): string {
    const all = mark.events.flatMap((at) => view.chart.events[at] ?? []);
    const { node, kind, name } = all[0] ?? {};
    const peers = all.map(({ peer }) => peer).join(', ');
    if (kind === 'send') return `${node} sends ${name} to ${peers}`;
    return kind === 'receive' ? `${node} receives ${name} from ${peers}` : `${node}: ${mark.label}`;
  }

  function relatives(selected: Mark): { past: number; future: number; concurrent: number } {
    const others = view.chart.marks.filter((mark) => mark !== selected);
    const past = others.filter((mark) => precedes(mark, selected)).length;
    const future = others.filter((mark) => precedes(selected, mark)).length;
    return { past, future, concurrent: others.length - past - future };
  }

  let opened = false;
  $effect(() => {
    if (view.width === 0) return;
    view.rem = remPixels();
    if (!opened && pinned.length > 0) view.show(pinned);
    opened = true;
  });
</script>

<div class="row tools" class:upright>
  {@render before?.()}
  <select class="small" aria-label="Clocks" bind:value={clocks}>
    <option value="none">No clocks</option>
    <option value="lamport">Lamport</option>
    <option value="vector">Vector</option>
  </select>
  <button class="small" aria-label="Zoom out" onclick={() => view.zoomBy(1 / ZOOM_STEP)}>−</button>
  <button class="small" aria-label="Zoom in" onclick={() => view.zoomBy(ZOOM_STEP)}>+</button>
  {@render after?.()}
</div>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it takes the arrow keys) -->
<div
  class="canvas"
  role="application"
  aria-label="Events. {KEYS_HELP}"
  tabindex="0"
  bind:clientWidth={view.width}
  bind:clientHeight={view.height}
  {@attach gestures(view)}
>
  <svg width={view.width} height={view.height} aria-hidden="true">
    {#each scene.shapes as { part, d, fill, stroke, width, dash }, at (at)}
      <path data-part={part} {d} style:fill style:stroke stroke-width={width} stroke-dasharray={dash} />
    {/each}
    {#each scene.labels as { text, x, y, size, fill, bold }, at (at)}
      <text {x} {y} font-size={size} font-weight={bold ? 700 : 500} style:fill>{text}</text>
    {/each}
  </svg>
</div>

<div class="row foot" hidden={view.following || (pinned.length > 0 && !view.selected)}>
  <p class="grow" role="status" aria-label="Selected event">
    {#if view.selected}
      {@const { past, future, concurrent } = relatives(view.selected)}
      <b>{describe(view.selected)}.</b>
      <span style:background={ON_SCREEN.past}>{past} before</span>
      <span class="future" style:background={ON_SCREEN.future}>{future} after</span>
      <span>{concurrent} concurrent</span>
    {:else}
      <span class="muted">Click an event to see its past and future.</span>
    {/if}
  </p>
  {#if pinned.length === 0}<button class="small primary" onclick={() => view.follow()}>Follow live</button>{/if}
</div>

<style>
  .tools {
    gap: 0.3rem;
    font-size: 0.9rem;
  }

  .upright {
    display: grid;
    grid-area: tools;
    grid-template-columns: 1fr 1fr;
    align-content: start;
  }

  .upright > :global(:is(select, :nth-child(4))) {
    grid-column: span 2;
  }

  .upright > :global(*) {
    justify-content: center;
  }

  .canvas {
    grid-area: canvas;
    position: relative;
    flex: 1;
    min-height: 6rem;
    overflow: hidden;
    cursor: grab;
    touch-action: pan-y;
    user-select: none;
  }

  svg {
    position: absolute;
  }

  text {
    text-anchor: middle;
    paint-order: stroke;
    stroke: var(--card);
    stroke-width: 4px;
    stroke-linejoin: round;
    unicode-bidi: isolate;
  }

  .foot {
    grid-area: foot;
    font-size: 0.9rem;
  }

  .foot span {
    padding: 0.05em 0.3em;
    white-space: nowrap;
  }

  .future {
    border: 1px dashed var(--muted);
  }
</style>
