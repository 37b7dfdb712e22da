import { judge } from '../../src/kernel/checks';

/** A node's outputs of one name, as events. */
export const outputsAt = (sim, node, name) =>
  sim.events.filter((event) => event.kind === 'output' && event.node === node && event.name === name);

export const valuesAt = (sim, node, name) => outputsAt(sim, node, name).map(({ value }) => value);

/** The properties that do not hold of a made-up history. Its steps are "NODE NAME VALUE", one a second. */
export function failing(properties, steps) {
  const kinds = { send: 'action', crash: 'crash', recover: 'recover', round: 'timer' };
  const events = steps.split(', ').map((step, at) => {
    const [node, name, ...value] = step.split(' ');
    return { node, time: 1000 * at, kind: kinds[name] ?? 'output', name, value: value.join(' ') };
  });
  return judge(properties, events, {})
    .filter(({ status }) => status !== 'holds')
    .map(({ name }) => name);
}
