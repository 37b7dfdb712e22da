<!-- One node's board, as that node reports it. -->
<script lang="ts">
  import type { Picture, TailPost } from '../../tab/frames';
  import { colourOf } from '../colours';
  import { getLive } from '../live.svelte';
  import Badge from '../parts/Badge.svelte';
  import Crown from '../parts/Crown.svelte';
  import { onEnter } from '../parts/keys';
  import { wordsFor, type NodeFigure } from '../pictures/network/figures';
  import type { KnownNode } from '../status';
  import { getWatch } from '../watch.svelte';
  import { capitalised } from '../words';
  import ColumnRow from './ColumnRow.svelte';
  import type { Mark } from './marks';
  import PostDialog from './PostDialog.svelte';
  import { Remote } from './remote.svelte';

  interface Props {
    node: KnownNode;
    figure: NodeFigure;
    picture: Picture | undefined;
    marks: ReadonlyMap<string, Mark> | undefined;
    columns: readonly string[];
  }

  let { node, figure, picture, marks, columns }: Props = $props();
  const live = getLive();
  // svelte-ignore state_referenced_locally (columns are keyed by node)
  const remote = new Remote(live, getWatch(), node.id);
  const { name, condition } = $derived(node);
  const tails = $derived(picture?.tails);
  const running = $derived(condition === 'running');
  const words = $derived(wordsFor({ ...figure, token: false, suspects: [] }));
  const extras = $derived([
    ['Awaiting a number', live.order === 'total' ? tails?.waiting : []],
    ['Held back', live.order === 'total' || live.order === 'causal' ? tails?.held : []],
  ] as const);
</script>

{#snippet rows(posts: readonly TailPost[])}
  <ol>
    {#each posts as post (post.id)}
      <ColumnRow
        {post}
        {columns}
        numbered={live.order === 'total'}
        mark={marks?.get(post.id)}
        disabled={!running}
        onclick={() => remote.open(post.id)}
      />
    {/each}
  </ol>
{/snippet}

<section class="card" class:stopped={!running} style:border-top-color={colourOf(name)} aria-label="Node {name}">
  <div class="row head">
    <Badge {name} />
    <h2>
      {#if figure.role === 'coordinator'}<span aria-hidden="true"><Crown /></span>{/if}{capitalised(
        words.join(', ') || 'member',
      )}
    </h2>
    <div class="row controls">
      {#if node.reopenable}
        <button class="small" onclick={() => live.tab.openTab(node.id)}>Reopen</button>
      {:else if condition === 'crashed'}
        <button class="small primary" onclick={() => live.run(`recover ${name}`)}>Recover</button>
      {:else if running || condition === 'paused'}
        <button class="small" onclick={() => live.run(`${running ? 'pause' : 'resume'} ${name}`)}>
          {running ? 'Pause' : 'Resume'}
        </button>
        <button class="small" onclick={() => live.run(`crash ${name}`)}>Crash</button>
      {/if}
    </div>
  </div>

  <!-- svelte-ignore a11y_no_noninteractive_tabindex (a keyboard must be able to scroll it) -->
  <div class="posts" role="group" aria-label="Posts at {name}" tabindex={running ? undefined : 0}>
    <div>
      {@render rows(tails?.[live.order] ?? [])}
      {#each extras as [title, posts = []] (title)}
        {#if posts.length > 0}
          <div class="extra" class:held={title === 'Held back'} role="group" aria-label={title}>
            <b>{title}</b>{@render rows(posts)}
          </div>
        {/if}
      {/each}
    </div>
  </div>

  <input
    dir="auto"
    aria-label="Post as {name}"
    placeholder="Post as {name}"
    disabled={!running}
    bind:value={remote.message}
    onkeydown={onEnter(() => remote.post())}
  />
</section>

{#if remote.draft && !remote.draft.sent}<PostDialog {name} {remote} draft={remote.draft} />{/if}

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 0.25rem;
    padding: 0.35rem 0 0.4rem;
    border-top-width: 4px;
    container-type: inline-size;
  }

  .head {
    gap: 0.2rem 0.4rem;
    padding: 0 0.5rem;
  }

  h2 {
    flex: 1;
    min-width: 0;
    color: var(--ink);
    line-height: 1.1;
  }

  h2 span {
    margin-right: 0.25em;
  }

  .controls {
    gap: 0.25rem;
  }

  /* Reversed, so that the browser keeps the newest post in sight. */
  .posts {
    display: flex;
    flex: 1;
    flex-direction: column-reverse;
    overflow-y: auto;
    scrollbar-width: thin;
  }

  .posts > div {
    margin-bottom: auto;
  }

  .stopped {
    border-style: solid dashed dashed;
    background: var(--well);
  }

  .extra {
    margin: 0.2rem 0.3rem;
    border: 1px dashed var(--edge);
    border-radius: 0.5rem;
  }

  .extra b {
    display: block;
    padding: 0 0.4rem;
    font-size: 0.85rem;
  }

  .held {
    border-color: var(--warn-edge);
    background: var(--warn-wash);
  }

  section > input {
    min-width: 0;
    margin: 0 0.5rem;
    padding: 0.2em 0.5em;
  }

  @container (width < 17rem) {
    .head {
      --badge: 0.8rem;
    }

    h2 {
      max-height: 2lh;
      overflow: hidden;
      font-size: 0.85rem;
    }

    h2 span {
      display: none;
    }

    .controls {
      flex-basis: 100%;
    }

    .controls button {
      flex: 1;
      padding: 0.1em;
      font-size: 0.85rem;
    }
  }
</style>
