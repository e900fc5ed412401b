import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { builtProduct, REPOSITORY } from '../cli/command';
import { LEAK } from '../editor/samples.mjs';
import { hasTools } from '../editor/system-tools.mjs';
import { folderWith } from '../workspace/fixture';

const product = builtProduct();

test.skipIf(!hasTools('the Neovim tests', 'nvim'))('Neovim, set up as the docs say, gets a diagnostic, a hover and a fix', () => {
  const [, setup] = /```lua\n([^]*?)```/.exec(readFileSync(join(REPOSITORY, 'docs/other-editors.md'), 'utf8'));
  const root = folderWith({ 'init.lua': setup, 'größe.cpp': LEAK.replace('return false', '/* 😀é */ return false') });
  mkdirSync(join(root, 'bin'));
  symlinkSync(join(product.folder, 'cli.js'), join(root, 'bin/ownlint'));
  const home = join(root, '.home');
  const env = {
    ...process.env, PATH: join(root, 'bin') + delimiter + process.env.PATH,
    XDG_CONFIG_HOME: home, XDG_DATA_HOME: home, XDG_CACHE_HOME: home, XDG_STATE_HOME: home,
  };
  const drive = `lua dofile([[${join(REPOSITORY, 'test/neovim/drive.lua')}]])`;
  execFileSync('nvim', ['--headless', '-n', '-u', 'init.lua', 'größe.cpp', '-c', drive], { cwd: root, env, timeout: 100_000 });

  expect(JSON.parse(readFileSync(join(root, 'seen.json'), 'utf8'))).toEqual({
    rule: 'memory-leak', text: 'return false;', hover: expect.stringMatching(/`buf`[^]*ownlint explain memory-leak/),
  });
  expect(readFileSync(join(root, 'größe.cpp'), 'utf8')).toContain('auto buf = std::make_unique<char[]>(size);');
});
