<script lang="ts">
  import type { ActiveFault } from './active';

  let { faults, run }: { faults: readonly ActiveFault[]; run: (script: string) => unknown } = $props();
</script>

{#if faults.length > 0}
  <footer>
    <b>Faults</b>
    <ul aria-label="Active faults">
      {#each faults as { text, undo } (text)}
        <li>
          <button class="small" title="Undo" aria-label="Undo {text}" onclick={() => run(undo)}>
            {text} <span>✕</span>
          </button>
        </li>
      {/each}
    </ul>
    {#if faults.length > 1}
      <button class="small" onclick={() => run(faults.map(({ undo }) => undo).join('\n'))}>
        Undo all {faults.length}
      </button>
    {/if}
  </footer>
{/if}

<style>
  footer {
    display: flex;
    align-items: center;
    gap: 0.6rem;
    padding: 0 1rem;
    border-top: 1px solid var(--warn-edge);
    background: var(--warn-wash);
  }

  ul {
    display: flex;
    flex: 1;
    gap: 0.4rem;
    padding: 0.25rem;
    overflow-x: auto;
  }

  li button {
    padding-block: 0.1em;
    border-color: var(--warn-edge);
    border-radius: 1em;
    font-size: 1rem;
  }

  span {
    margin-left: 0.3em;
    color: var(--muted);
  }

  @media (width < 42rem) {
    footer {
      padding: 0 0.5rem;
    }

    b {
      display: none;
    }

    ul {
      flex-wrap: wrap;
      gap: 0.2rem;
      max-height: 4.4rem;
    }

    li button {
      font-size: 0.85rem;
    }
  }
</style>
