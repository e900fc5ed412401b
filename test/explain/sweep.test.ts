import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { project } from '../check';
import { render } from './cursor';

/** A sample of the single-file cases. */
function casesIn(kind) {
  const folder = new URL(`../cases/${kind}/`, import.meta.url);
  return readdirSync(folder).filter((name) => name.endsWith('.cpp')).sort().filter((_, index) => index % 3 === 0)
    .map((name) => [name, readFileSync(new URL(name, folder), 'utf8')]);
}

function explanationsOf(text) {
  const { analysis, pathOf } = project(text);
  const path = pathOf('main.cpp');
  const hovers = [...text.matchAll(/\w+/g)].flatMap(({ index }) => analysis.hover(path, index) ?? []).map((hover) => render(hover, path));
  const graphs = [...text.matchAll(/\{/g)].flatMap(({ index }) => analysis.graph(path, index) ?? []);
  return { hovers, graphs, hints: analysis.inlayHints(path, 0, text.length) };
}

it('never says that correct code leaks', () => {
  const all = casesIn('ok').map(([name, text]) => ({ name, ...explanationsOf(text) }));
  expect(all.flatMap(({ hovers }) => hovers).length).toBeGreaterThan(100);
  const accused = all.filter(({ hovers, graphs }) => hovers.some((text) => text.includes('**leaks**'))
    || graphs.some(({ nodes, edges }) => nodes.some(({ leaks }) => leaks) || edges.some(({ inCycle }) => inCycle)));
  expect(accused.map(({ name }) => name)).toEqual([]);
});

it("shows no gap and none of the engine's own names, in whole or truncated code", () => {
  for (const [name, whole] of casesIn('bug')) {
    for (const text of [whole, whole.slice(0, Math.floor(whole.length * 0.7))]) {
      const { hovers, graphs, hints } = explanationsOf(text);
      const labels = [...graphs.flatMap(({ nodes }) => nodes), ...hints].map(({ label }) => `\`${label}\``);
      expect([...hovers, ...labels].filter((words) => /undefined|``|\$\w/.test(words)), name).toEqual([]);
    }
  }
});
