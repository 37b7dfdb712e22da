import { mount } from 'svelte';
import { parseInvite } from '../../tab/sharing/invite';
import { Visit } from '../../tab/sharing/visit';
import GuestScreen from './GuestScreen.svelte';

export function start(fragment: string, target: HTMLElement): Visit {
  const invite = parseInvite(fragment);
  if (invite.role !== 'audience') throw new Error('This invite is for a member.');
  const visit = new Visit(invite);
  mount(GuestScreen, { target, props: { visit } });
  return visit;
}
