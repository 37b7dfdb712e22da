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

  let { events, transits, layout, now, driven, pick }: Props = $props();
  const flights = new Flights();
  let shown: Flight[] = $state.raw([]);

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

  function placeOf({ from, to, share }: Flight): Point | undefined {
    const [a, b] = [layout.places[from], layout.places[to]];
    if (!a || !b) return;
    const rim = Math.min(0.4, (1.5 * layout.radius) / Math.hypot(b.x - a.x, b.y - a.y));
    // Each direction keeps to its own side of the link.
    return along(a, b, rim + share * (1 - 2 * rim), 0.42 * layout.radius);
  }
</script>

{#each shown as flight (flight.key)}
  {@const place = placeOf(flight)}
  {@const { transit, type, from, to, lost, row } = flight}
  {#if place}
    <div
      class:lost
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
          {type}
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

  .held {
    border-style: dashed;
    background: var(--warn-wash);
  }

  .lost span {
    border-color: var(--bad);
    color: var(--bad);
  }
</style>
