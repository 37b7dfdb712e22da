/** The screen is named after the "#" of the address, so changing it loads nothing and restarts no node. */
export const SCREENS = {
  board: { label: 'Board', hash: '#/' },
  all: { label: 'All tabs', hash: '#/all-tabs' },
  lab: { label: 'Lab', hash: '#/lab' },
};
export type Screen = keyof typeof SCREENS;

const current = (): Screen =>
  location.hash === SCREENS.all.hash ? 'all' : /^#\/lab($|[/?])/.test(location.hash) ? 'lab' : 'board';

export const route: { screen: Screen } = $state({ screen: current() });

addEventListener('hashchange', () => (route.screen = current()));
