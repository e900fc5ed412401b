import Mocha from 'mocha';

/** The editor calls this inside its extension host. */
export async function run() {
  const mocha = new Mocha({ timeout: 120_000, slow: 10_000, color: false, fgrep: process.env.ONLY_TITLES, failZero: true });
  mocha.suite.emit('pre-require', globalThis, undefined, mocha);
  await import('./findings.mjs');
  await import('./explanations.mjs');
  await import('./configuration.mjs');
  await import('./commands.mjs');
  const failures = await new Promise((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} editor tests failed`);
}
