/* global afterEach, describe, it */
import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { CYCLE, LEAK, UNIQUE } from '../samples.mjs';
import { closeAll, eventually, hoverAt, open, putCursor, run, squiggles, tabs, withSetting } from './editor.mjs';
import { hoverText } from './hover-texts.mjs';

const SUBJECTS = `#include <memory>
#include <utility>
struct Box {
    Box() : cell(new int(0)) {}
    ~Box() { delete cell; }
    Box(const Box&) = delete;
    Box& operator=(const Box&) = delete;
    int* cell;
};
int* make() { return new int(1); }
void drop(int* gone) { delete gone; }
int use(std::weak_ptr<int> weak) {
    int total = 0;
    std::unique_ptr<int> first(make());
    auto second = std::move(first);
    total += *second.get();
    drop(second.release());
    first.reset();
    if (auto held = weak.lock()) total += *held;
    return total;
}
// ownlint-disable-file raw-owner -- advice would come before a hover's own text
`;

/** Where the cursor is. */
const HOVERS = {
  'a class': 'Box {',
  'a member': 'cell;\n};',
  'a function': 'make() {',
  'a parameter': 'gone)',
  'a call': 'drop(second',
  'a moved-from variable': 'first.reset',
  'new': 'new int(1)',
  'delete': 'delete gone',
  'std::move': 'move(first)',
  'get': 'get()',
  'release': 'release()',
  'reset': 'reset()',
  'lock': 'lock()',
  'an integer, with nothing': 'total = 0',
};

describe('explanations', () => {
  afterEach(closeAll);

  it("tells a pointer's story, with a link to each line", async () => {
    const document = await open('app/story.cpp', LEAK);
    assert.equal(await hoverAt(document, 'buf = '), hoverText('story'));
  });

  Object.entries(HOVERS).forEach(([subject, place], index) => {
    it(`hovers on ${subject}`, async () => {
      assert.equal(await hoverAt(await open(`app/subject-${index}.cpp`, SUBJECTS), place), hoverText(subject));
    });
  });

  it('names the ring of a cycle', async () => {
    const document = await open('app/ring.cpp', CYCLE);
    await squiggles(document, 'shared-cycle');
    assert.equal(await hoverAt(document, 'son->parent'), hoverText('ring'));
  });

  it("opens a rule's page from a diagnostic's link", async () => {
    const [{ code: { target } }] = await squiggles(await open('app/page.cpp', LEAK), 'memory-leak');
    assert.equal(target.scheme, 'command');
    await run(target.path, ...JSON.parse(target.query));
    await eventually(() => {
      assert.ok(tabs().some(({ label }) => label === 'Preview memory-leak.md'));
      assert.match(vscode.workspace.textDocuments.find(({ uri }) => uri.path.endsWith('/memory-leak.md')).getText(), /^# .*memory-leak/m);
    });
  });

  it('gives inlay hints only when the setting is on', async () => {
    const document = await open('app/inlay.cpp', UNIQUE);
    const hints = async () => (await run('vscode.executeInlayHintProvider', document.uri, new vscode.Range(0, 0, document.lineCount, 0)))
      .map(({ label, position }) => `${position.line}: ${label}`);
    assert.deepEqual(await hints(), []);
    await withSetting({ key: 'ownlint.inlayHints', value: true }, () => eventually(async () => assert.deepEqual(await hints(), ['5: frees value'])));
  });

  it('shows the graph of the function at the cursor, in one panel', async () => {
    const document = await open('app/graph.cpp', CYCLE + LEAK);
    await putCursor(document, 'mother->child');
    const cycle = await run('ownlint.showGraph');
    assert.equal(cycle.edges.filter(({ inCycle }) => inCycle).length, 2);
    await putCursor(document, 'delete[] buf');
    const leak = await run('ownlint.showGraph');
    assert.ok(leak.nodes.some(({ leaks }) => leaks));
    const panels = () => tabs().filter(({ input }) => input instanceof vscode.TabInputWebview).map(({ label }) => label);
    await eventually(() => assert.deepEqual(panels(), [`Ownership: ${leak.title}`]));
  });
});
