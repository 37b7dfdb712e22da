import { build } from 'vite';

/** A module with all that it imports, in one piece. Vitest's modules reach each other through getters, which is slow. */
export async function bundled(entry, plugins = []) {
  const options = { write: false, minify: false, lib: { entry, formats: ['iife'], name: 'bundle' } };
  const [{ output }] = await build({ configFile: false, logLevel: 'error', plugins, build: options });
  return new Function(`${output[0].code}; return bundle;`)();
}
