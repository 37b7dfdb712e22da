<script lang="ts">
  import type { TailPost } from '../../tab/frames';
  import Badge from '../parts/Badge.svelte';
  import VectorStamp from '../parts/VectorStamp.svelte';
  import type { Mark } from './marks';

  interface Props {
    post: TailPost;
    mark: Mark | undefined;
    numbered: boolean;
    columns: readonly string[];
    disabled: boolean;
    onclick: () => void;
  }

  const MARKS = { early: ['✕', 'before its question'], moved: ['⇅', 'in another order'] };

  let { post, mark, numbered, columns, disabled, onclick }: Props = $props();
</script>

<li class:marked={mark}>
  <button title="Reply, edit or delete" disabled={disabled || post.deleted} {onclick}>
    {#if numbered && post.number}<b class="muted number">#{post.number}</b>{/if}
    <Badge name={post.author} />
    <span class="text written">
      {post.replyTo ? '↳ ' : ''}{#if post.deleted}<i>Deleted</i>{:else}{post.text}{/if}
    </span>
    {#if mark}<b class="problem" role="img" title={MARKS[mark][1]} aria-label={MARKS[mark][1]}>{MARKS[mark][0]}</b>{/if}
    {#if columns.length <= 6}<span class="stamp"><VectorStamp clock={post.clock} nodes={columns} /></span>{/if}
  </button>
</li>

<style>
  li:not(:first-child) {
    border-top: 1px solid var(--line);
  }

  .marked {
    background: var(--bad-wash);
  }

  button,
  button:disabled {
    display: flex;
    align-items: center;
    gap: 0.45rem;
    width: 100%;
    padding: 0.25rem 0.5rem;
    border: 0;
    background: none;
    font-weight: 400;
    text-align: start;
    outline-offset: -3px;
    opacity: 1;
    --badge: 0.8rem;
  }

  .text {
    display: -webkit-box;
    flex: 1;
    font-size: 1.25rem;
    line-height: 1.2;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }

  .problem {
    font-size: 1.2rem;
  }

  @container (width < 21rem) {
    .stamp {
      display: none;
    }

    .text {
      font-size: 1.1rem;
    }
  }

  @container (width < 13rem) {
    button,
    button:disabled {
      gap: 0.25rem;
      padding: 0.2rem 0.3rem;
      --badge: 0.66rem;
    }

    .text,
    .problem {
      font-size: 0.98rem;
    }

    .number {
      font-size: 0.8rem;
    }
  }
</style>
