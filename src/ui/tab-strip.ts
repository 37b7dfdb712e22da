/** Puts the node's name, colour and crown in its title and icon, so that the tab strip shows the group. */
import { colourOf } from './colours';
import type { Status } from './status';

const CROWN = '<path d="M5 12V1l6 5 5-6 5 6 6-5v11z" fill="#ffc933" stroke="#5c4300" stroke-linejoin="round"/>';

export function showInTabStrip({ snapshot, condition }: Status, stopped: boolean): void {
  const { name, coordinator, id } = snapshot;
  const state = stopped ? 'stopped' : condition;
  const leads = state === 'running' && coordinator === id;
  document.title = `${name ?? 'Joining'}${leads ? ' ♛' : ''}${state === 'running' ? '' : ` ${state}`} · Tabula`;

  const label = name && /^P\d+$/.test(name) ? name.slice(1) : '?';
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32">' +
    `<rect y="${leads ? 8 : 0}" width="32" height="${leads ? 24 : 32}" rx="8" fill="${colourOf(state === 'running' ? (name ?? '') : '')}"/>` +
    `<text x="16" y="${leads ? 29 : 24}" font-family="sans-serif" font-weight="700" font-size="${leads ? 20 : 23}" text-anchor="middle" fill="#fff">${label}</text>` +
    `${leads ? CROWN : ''}</svg>`;
  const icon = document.querySelector<HTMLLinkElement>('link[rel=icon]');
  const href = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  if (icon && icon.href !== href) icon.href = href;
}
