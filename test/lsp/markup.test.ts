import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { Documents } from '../../server/src/lsp/documents';
import { renderHover } from '../../server/src/lsp/markup';
import { untitledPath } from '../../server/src/workspace/paths';

const spanIn = (path) => ({ file: { path, text: 'a\n  b\n' }, start: 4, end: 5, inMacro: false });
const render = (parts, client) => renderHover({ path: '/p/a.cpp', findings: [], ...parts }, new Documents(), client);

const PARTS = {
  findings: [{ rule: 'memory-leak', explanation: "The owner's 'buf_' isn't freed, nor is '*p'." }],
  hover: {
    headline: [{ code: 'buf', strong: true }, ' owns ', { code: 'char[n]' }],
    notes: [['It is ', { strong: 'lost' }, '.']],
    story: [[{ lineOf: spanIn('/p/a.cpp') }, ': one'], [{ lineOf: spanIn('/p/my (1)_b.h') }, ': two']],
  },
};

test('writes Markdown, with links to lines and to the rule', () => {
  expect(render(PARTS, { hoverFormat: 'markdown', showRuleCommand: 'show' })).toBe(`The owner's \`buf_\` isn't freed, nor is \`*p\`.

[More about memory-leak](command:show?%5B%22memory-leak%22%5D)

---

**\`buf\`** owns \`char[n]\`

It is **lost**.

- [line 2](file:///p/a.cpp#L2,3): one
- [line 2 of my (1)\\_b.h](file:///p/my%20%281%29_b.h#L2,3): two`);
});

test('writes plain text', () => {
  expect(render(PARTS, { hoverFormat: 'plaintext' })).toBe(`The owner's 'buf_' isn't freed, nor is '*p'.

More: 'ownlint explain memory-leak'

'buf' owns 'char[n]'

It is lost.

- line 2: one
- line 2 of my (1)_b.h: two`);
});

test('does not link to an untitled buffer', () => {
  const path = untitledPath('one');
  expect(render({ path, hover: { headline: [{ lineOf: spanIn(path) }], notes: [], story: [] } }, { hoverFormat: 'markdown' })).toBe('line 2');
});

test("whatever users' text holds, it makes no markup but code spans", () => {
  const markdown = new MarkdownIt({ html: true, linkify: true });
  const pieces = ['`', '``', '*', '_', '[a](command:x)', '<b>', '![', '\n\n# ', '\\', "'", '&amp;', 'http://a.example', '~~', ' ', 'a'];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((parts) => parts.join(''));
  fc.assert(fc.property(text, text, text, (first, second, third) => {
    const findings = [{ rule: 'memory-leak', explanation: `Here '${first}' and ${second}.` }];
    const hover = { headline: ['It ', { code: first }, { code: second }, third], notes: [], story: [] };
    const html = markdown.render(render({ findings, hover }, { hoverFormat: 'markdown' }));
    expect(new Set(html.match(/(?<=<)\w+/g))).toEqual(new Set(['p', 'code', 'hr']));
  }), { seed: 1, numRuns: 2000 });
});
