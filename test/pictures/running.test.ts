// The picture's objects and links are those of the running program.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { project } from '../check';
import { lacksCompiler, QUEUED_TIMEOUT } from '../fixes/compile';
import { PRELUDE, PROGRAMS } from './programs';

/** Both kinds of node have one layout. No block is used twice, so a dangling pointer can be told. */
const PROBE = `#include <stdio.h>
struct Block { int value; Block* one; Block* other; };
Block blocks[64];
bool isLive[64];
int used;
void* operator new(size_t) { isLive[used] = true; return &blocks[used++]; }
void operator delete(void* block) noexcept { isLive[(Block*)block - blocks] = false; }
void operator delete(void* block, size_t) noexcept { operator delete(block); }
void show(void* to) { if (!to) printf(" null"); else if (isLive[(Block*)to - blocks]) printf(" %d", ((Block*)to)->value); else printf(" freed"); }
template <class... Pointers> void see(Pointers... pointers) {
  (show(pointers), ...);
  for (int i = 0; i < used; i++) if (isLive[i]) { printf(", %d:", blocks[i].value); show(blocks[i].one); show(blocks[i].other); }
  printf(";");
}
#define SEE see
`;

const normalised = ([variables, ...nodes]) => [variables.trim(), ...nodes.sort()].join(', ');

function drawn(body) {
  const source = `${PRELUDE}void run() {\n${body.replace(/SEE\((.*?)\);/g, '\n(void)0; // $1\n')}\n}`;
  const { analysis, pathOf } = project(source);
  return [...source.matchAll(/\(void\)0; \/\/ (.*)/g)].map(({ index, 1: names }) => {
    const { moments, start } = analysis.film(pathOf('main.cpp'), index);
    const { boxes, alternatives } = moments[start];
    expect(alternatives).toHaveLength(1);
    const target = ({ value, arrow }) => value ?? (arrow.relation === 'dangles' ? 'freed' : boxes.find(({ id }) => id === arrow.to).rows[0].value);
    const variables = names.split(', ').map((name) => target(boxes.find(({ title }) => title === name).rows[0]));
    const nodes = boxes.filter(({ area, state }) => area === 'heap' && state !== 'freed');
    return normalised([variables.join(' '), ...nodes.map(({ rows: [number, ...links] }) => `${number.value}: ${links.map(target).join(' ')}`)]);
  });
}

describe.skipIf(lacksCompiler)('a program that', () => {
  let outputs;
  beforeAll(() => {
    const runs = Object.values(PROGRAMS).map((body) => `{ used = 0; ${body} puts(""); }`);
    const folder = mkdtempSync(join(tmpdir(), 'ownlint-pictures-'));
    writeFileSync(join(folder, 'all.cpp'), `${PROBE}${PRELUDE}int main() {\n${runs.join('\n')}\n}\n`);
    execFileSync('g++', ['-std=c++17', '-w', 'all.cpp', '-o', 'all'], { cwd: folder });
    outputs = execFileSync(join(folder, 'all'), { encoding: 'utf8' }).split('\n');
    rmSync(folder, { recursive: true });
  }, QUEUED_TIMEOUT);

  test.each(Object.keys(PROGRAMS).map((name, index) => [name, index]))('%s', (name, index) => {
    expect(drawn(PROGRAMS[name])).toEqual(outputs[index].split(';').filter(Boolean).map((seen) => normalised(seen.split(', '))));
  });
});
