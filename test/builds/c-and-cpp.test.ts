import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { builtProduct } from '../cli/command';
import { hasTools } from '../editor/system-tools.mjs';
import { folderWith } from '../workspace/fixture';

const { ownlint } = builtProduct();

const WILD = (name) => `static void ${name}(int wanted) {\n  char* p;\n  if (wanted) p = (char*)malloc(4);\n  free(p);\n}\n`;
const FILES = {
  'plain.h': `#include <stdlib.h>\n${WILD('in_header')}`,
  'both.h': `#include <stdlib.h>
struct Buffer {
  char* data;
#ifdef __cplusplus
  Buffer() : data(new char[8]) {}
#endif
};
static int early(int fails) {
  char* text = (char*)malloc(8);
  if (fails) return 1;
  free(text);
  return 0;
}
`,
  'user.c': `#include "plain.h"\n#include "both.h"\n${WILD('in_source')}`,
  'user.cpp': '#include "plain.h"\n#include "both.h"\nBuffer buffer;\n',
};

test.runIf(hasTools('the tests with compilers', 'gcc', 'g++'))('after every fix, C still compiles as C, and its bugs are cured', () => {
  const root = folderWith(FILES);
  const { stdout } = ownlint(root, ['check', '--fix', '--unsafe-fixes', '--hints', '--format=json', '.', 'user.c']);
  execFileSync('gcc', ['-std=c89', '-pedantic-errors', '-fsyntax-only', 'user.c'], { cwd: root });
  execFileSync('g++', ['-fsyntax-only', 'user.cpp'], { cwd: root });
  for (const name of ['plain.h', 'user.c']) expect(readFileSync(`${root}/${name}`, 'utf8')).toMatch(/char\* p = (NULL|0);/);
  expect(JSON.parse(stdout)).toEqual([]);
});
