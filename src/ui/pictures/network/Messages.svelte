<script lang="ts">
  import { untrack } from 'svelte';
  import { prefersReducedMotion } from 'svelte/motion';
  import type { TraceEvent } from '../../../kernel/trace';
  import { inkOf } from '../../colours';
  import type { Target, Transit } from './figures';
  import { Flights, type Flight } from './flights';
  import { along, type Point, type Layout } from './layout';

  interface Props {
    events: readonly TraceEvent[];
    transits: readonly Transit[];
    layout: Layout;
    now: () => number;
    driven: boolean;
    pick: (target: Target) => void;
  }

  const STILL_MS = 225;
  /** More labels than this would hide the nodes, so the messages are then dots. */
  const MOST_LABELS = 24;
  /** Where the nodes are mere dots themselves. */
  const MOST_LABELS_IN_A_CROWD = 3;
  const LONG_LABEL = 12;

  let { events, transits, layout, now, driven, pick }: Props = $props();
  const flights = new Flights();
  let shown: Flight[] = $state.raw([]);

  const dots = $derived(shown.length > (layout.radius < 9 ? MOST_LABELS_IN_A_CROWD : MOST_LABELS));

  $effect(() => flights.note(events, untrack(now)));
  $effect(() => {
    void events;
    const still = prefersReducedMotion.current || flights.isSwarming;
    let request = 0;
    const draw = (): void => {
      shown = flights.at(now(), transits, still);
      if (!driven && flights.isBusy(transits))
        request = still ? window.setTimeout(draw, STILL_MS) : requestAnimationFrame(draw);
    };
    draw();
    return () => (still ? clearTimeout(request) : cancelAnimationFrame(request));
  });

  function placeOf({ from, to, share, type, transit }: Flight): Point | undefined {
    const halfWidth = 0.3 * Math.min(LONG_LABEL + 1, (transit?.label ?? type).length);
    const [a, b] = [layout.places[from], layout.places[to]];
    if (!a || !b) return;
    const length = Math.hypot(b.x - a.x, b.y - a.y);
    // A label is wide, so it starts further out on a level link than on an upright one.
    const clearance = dots ? 0 : (0.9 + (halfWidth * Math.abs(b.x - a.x)) / length) * layout.rem;
    const rim = Math.min(0.42, (layout.radius + clearance) / length);
    // Each direction keeps to its own side of the link.
    const oncoming = !dots && shown.some((other) => other.from === to && other.to === from);
    const aside = oncoming ? (0.55 + (halfWidth * Math.abs(b.y - a.y)) / length) * layout.rem : 0;
    return along(a, b, rim + share * (1 - 2 * rim), Math.max(0.42 * layout.radius, aside));
  }
</script>

{#each shown as flight (flight.key)}
  {@const place = placeOf(flight)}
  {@const { transit, type, from, to, lost, row } = flight}
  {#if place}
    <div
      class:lost
      class:dots
      class:long={(transit?.label ?? type).length > LONG_LABEL * (Object.keys(layout.places).length > 3 ? 1 : 1.5)}
      title={dots ? type : undefined}
      style:translate="{place.x}px calc({place.y}px + {100 * row}%)"
      style:--ink={inkOf(from)}
      data-message={type}
    >
      {#if transit}
        <button
          class:held={transit.dueAt === null}
          aria-label="{type} from {from} to {to}, {transit.dueAt === null ? 'held' : 'on its way'}"
          onclick={() => pick({ kind: 'message', transit })}
        >
          {transit.label ?? type}
        </button>
      {:else}
        <span aria-hidden="true">{lost ? '✕ ' : ''}{type}</span>
      {/if}
    </div>
  {/if}
{/each}

<style>
  div {
    position: absolute;
    top: 0;
    left: 0;
    display: flex;
    transform: translate(-50%, -50%);
    pointer-events: none;
  }

  button,
  span {
    padding: 0.1em 0.45em;
    border: 2px solid var(--ink);
    border-radius: 1em;
    background: var(--card);
    color: var(--ink);
    font-size: var(--message-size);
    font-weight: 700;
    white-space: nowrap;
  }

  button {
    pointer-events: auto;
  }

  .long > * {
    font-size: calc(0.75 * var(--message-size));
  }

  .dots > * {
    width: 0.55rem;
    height: 0.55rem;
    padding: 0;
    font-size: 0;
    border-radius: 50%;
  }

  .held {
    border-style: dashed;
    background: var(--warn-wash);
  }

  .lost span {
    border-color: var(--bad);
    color: var(--bad);
  }
</style>
