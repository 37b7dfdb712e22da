/** The first phase of both commit protocols. A run has one transaction, in which every node takes part. */
import { Refusal, type NodeId } from '../../../kernel/algorithm';
import { others } from '../../../kernel/nodes';
import { abortAlone, decide, heardFrom } from './decision';
import { hasDecided, log, REPLIES_MS, SILENCE_MS, type Site, type SiteContext } from './site';

export function chooseVote(site: Site, ctx: SiteContext, vote: string): void {
  if (site.status !== 'idle') throw new Refusal('It is too late for this node to change its vote.');
  site.vote = vote === 'no' ? 'no' : 'yes';
  ctx.save({ vote: site.vote });
}

export function requestVotes(site: Site, ctx: SiteContext): void {
  if (site.status !== 'idle') throw new Refusal('A run has one transaction, and it has begun already.');
  site.coordinator = ctx.self;
  site.leading = true;
  site.unheard = others(ctx);
  log(site, ctx, 'start');
  for (const node of site.unheard) ctx.send(node, { type: 'VOTE_REQ' });
  ctx.cancelTimer('retry');
  ctx.setDeadline('replies', REPLIES_MS, site.unheard);
}

export function castVote(site: Site, ctx: SiteContext, from: NodeId): void {
  site.coordinator ??= from;
  // Two nodes have begun at once. Neither will vote for the other, so neither can commit.
  const rival = from !== site.coordinator;
  if (!hasDecided(site) && (site.vote === 'no' || rival)) abortAlone(site, ctx);
  if (site.status === 'idle') {
    // From here on it may neither commit nor abort by itself, not even after a crash.
    log(site, ctx, 'yes');
    ctx.cancelTimer('retry');
    ctx.setDeadline('silence', SILENCE_MS, [from]);
  }
  ctx.send(from, { type: site.status === 'aborted' ? 'NO' : 'YES' });
}

export function countNo(site: Site, ctx: SiteContext, from: NodeId): void {
  heardFrom(site, ctx, from);
  if (site.status === 'collecting') decide(site, ctx, 'abort');
}

/** Whether the coordinator is still collecting, and has a YES from every other node. */
export const allSaidYes = (site: Site): boolean => site.status === 'collecting' && site.unheard.length === 0;
