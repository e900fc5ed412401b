// Faults are planted in three passes, and in one repair.
import { expect, test, vi } from 'vitest';
import { Notices } from '../../server/src/lsp/notices';
import { createAnalysis } from '../../server/src/workspace/analysis';
import { Workspace } from '../../server/src/workspace/workspace';
import { testGrammar } from '../syntax/grammar';
import { folderWith, LEAK } from '../workspace/fixture';

const { failingIn } = vi.hoisted(() => ({
  failingIn: (name, shouldFail) => async (original) => {
    const module = await original();
    return {
      ...module,
      [name](...args) {
        if (shouldFail(...args)) throw new Error('planted fault');
        return module[name](...args);
      },
    };
  },
}));

vi.mock('../../server/src/program/bind/expressions', failingIn('bindExpression', (binder) => binder.bound.fn.name === 'inBinding'));
vi.mock('../../server/src/flow/lower', failingIn('lower', (_, bound) => bound.fn.name === 'inLowering'));
vi.mock('../../server/src/engine/interpret/run', failingIn('run', (machine) => machine.activation.graph.fn.name === 'inRunning'));
vi.mock('../../server/src/rewrites/repairs/release-on-path', failingIn('releaseOnPath', () => true));

const grammar = await testGrammar();

function workspaceWith(text, hooks = {}) {
  const root = folderWith({ 'a.cpp': text });
  const workspace = new Workspace((host) => createAnalysis(host, grammar), { roots: [{ path: root }] }, { bundleFolder: root, ...hooks });
  return { workspace, path: `${root}/a.cpp` };
}

test.each(['inBinding', 'inLowering', 'inRunning'])('a failure %s costs that function only, not its caller, and is logged once', (name) => {
  // Too long to be interpreted in place, so that its caller asks for a summary.
  const failing = `void ${name}(int* p) {\n  int* lost = new int;\n${'  *p += 1;\n'.repeat(100)}}\n`;
  const { workspace, path } = workspaceWith(`${failing}void caller(int* p) {\n  int* mine = new int;\n  ${name}(p);\n}\n${LEAK}`);
  const report = workspace.check(path, { hints: false });
  expect(report.findings.map(({ message }) => /'(\w+)'/.exec(message)[1])).toEqual(['mine', 'buf']);
  expect(report.skipped.map((each) => [each.name, each.cause])).toEqual([[name, 'internal']]);

  const error = vi.fn();
  const notices = new Notices({ connection: { console: { error } } });
  notices.logGaps(path, report);
  notices.logGaps(path, report);
  expect(error.mock.calls).toEqual([[expect.stringMatching(new RegExp(`'${name}' was not analysed in full: Error: planted fault\n +at `))]]);
});

test('a repair that fails is told of, and the other fixes are still offered', () => {
  const onFixFailure = vi.fn();
  const { workspace, path } = workspaceWith(LEAK, { onFixFailure });
  const { findings, skipped } = workspace.report(path, { hints: false, fixes: true });
  expect(findings[0].fixes).not.toEqual([]);
  expect(skipped).toMatchObject([{ name: 'release-on-path', cause: 'internal', reason: expect.stringContaining('planted fault') }]);

  expect(workspace.fixAll(path, { hints: false, review: false })).toHaveLength(1);
  expect(onFixFailure).toHaveBeenCalledWith(`${path}: the fix 'release-on-path' failed`, expect.stringContaining('planted fault'));
});
