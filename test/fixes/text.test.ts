// The editing helpers, through the fixes that use them.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editedText, Edits, rangeIn } from '../../server/src/rewrites/text/edits';
import { offersFor } from './offers';

const fixed = (code, title) => offersFor({ 'main.cpp': code }).flatMap(({ fixes }) => fixes).find((fix) => title.test(fix.title))?.files['main.cpp'];

test('edits that touch are merged, nested wraps keep their order, and overlaps are refused', () => {
  const file = { path: '/a.cpp', text: 'abcd' };
  const [fix] = new Edits().wrap(rangeIn(file, 0, 1), '(', ')').wrap(rangeIn(file, 0, 2), '[', ']').replace(rangeIn(file, 1, 2), 'B').toFixes('', 'safe');
  expect(editedText(file, fix.edits)).toBe('[(a)B]cd');
  expect(new Edits().remove(rangeIn(file, 0, 2)).remove(rangeIn(file, 1, 3)).toFixes('', 'safe')).toEqual([]);
  expect(new Edits().remove({ ...rangeIn(file, 0, 2), inMacro: true }).toFixes('', 'safe')).toEqual([]);
});

test('the edits of a fix never overlap or touch', () => {
  const file = { path: '/a.cpp', text: 'abcdefghijkl' };
  fc.assert(fc.property(fc.array(fc.tuple(fc.nat(9), fc.nat(2), fc.constantFrom('replace', 'prepend', 'append')), { maxLength: 5 }), (steps) => {
    const edits = new Edits();
    for (const [start, length, how] of steps) edits[how](rangeIn(file, start, start + length), '#');
    const made = edits.toFixes('', 'safe')[0]?.edits ?? [];
    return made.every((edit, index) => index === 0 || made[index - 1].end < edit.start);
  }), { seed: 1 });
});

test('new lines have the tabs and line ends of the file', () => {
  const code = '#include <stdlib.h>\r\nvoid f(int n) {\r\n\tvoid* p = malloc(1);\r\n\tif (n) // why\r\n\t\treturn;\r\n\tfree(p);\r\n}\r\n';
  expect(fixed(code, /^Free/)).toContain('\tif (n) { // why\r\n\t\tfree(p);\r\n\t\treturn;\r\n\t}\r\n\tfree(p);');
});

test.each([
  ['no blank line before the brace', '    use();\n\n    delete &n;\n', '    use();\n'],
  ['no blank line after the brace', '    delete &n;\n\n    use();\n', '    use();\n'],
  ['one blank line between two', '    use();\n\n    delete &n;\n\n    use();\n', '    use();\n\n    use();\n'],
  ['its comment stays', '    delete &n; // why\n', '    // why\n'],
  ['an emptied if goes', '    if (n) {\n        delete &n;\n    }\n    use();\n', '    use();\n'],
  ['a condition that acts stays', '    if (use()) delete &n;\n', '    use();\n'],
  ['an emptied else goes', '    if (n) use();\n    else delete &n;\n', '    if (n) use();\n'],
  ['an emptied first branch is turned round', '    if (n == 1) delete &n;\n    else use();\n', '    if (n != 1) use();\n'],
  ['a label keeps a statement', '    if (n) goto end;\nend:\n    delete &n;\n', '    if (n) goto end;\nend:\n    ;\n'],
])('removing a statement: %s', (_, body, expected) => {
  const program = (statements) => `bool use();\nvoid f(int n) {\n${statements}}\n`;
  expect(fixed(program(body), /^Remove/)).toBe(program(expected));
});

test.each([
  ['in order', '#include <map>\n#include <set>\n', '#include <map>\n#include <memory>\n#include <set>\n'],
  ['once', '#include <memory>\n', '#include <memory>\n'],
  ['not under a condition', '#include <map>\n#ifdef X\n#include <set>\n#endif\n', '#include <map>\n#include <memory>\n#ifdef X\n#include <set>\n#endif\n'],
  ['not in extern "C"', 'extern "C" {\n#include <stdio.h>\n}\n', '#include <memory>\n\nextern "C" {\n#include <stdio.h>\n}\n'],
  ['below a heading', '// Licence.\n\n', '// Licence.\n\n#include <memory>\n\n'],
  ['below a licence that touches the code', '// Copyright A.\n', '// Copyright A.\n#include <memory>\n\n'],
  ['above the comment of a function', '// Notes.\n\n// Does it.\n', '// Notes.\n\n#include <memory>\n\n// Does it.\n'],
  ['before a macro that would break it', '#define min(a, b) a\n#include <map>\n', '#include <memory>\n#define min(a, b) a\n#include <map>\n'],
  ['not beside the whole library', '#include <bits/stdc++.h>\n', '#include <bits/stdc++.h>\n'],
  ['below #pragma once', '#pragma once\n\n', '#pragma once\n\n#include <memory>\n\n'],
])('an include goes %s', (_, head, expected) => {
  expect(fixed(`${head}void f() { std::shared_ptr<int> p(new int); }\n`, /^Use/)).toBe(`${expected}void f() { auto p = std::make_shared<int>(); }\n`);
});
