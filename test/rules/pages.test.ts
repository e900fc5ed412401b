// Each rule's page comes from its source, and its examples mean what they say. `npm run docs` rewrites the pages.
import { expect, test } from 'vitest';
import { RULES, rulePage } from '../../server/src/rules/catalogue';
import { project } from '../check';

const rules = Object.values(RULES);

test.each(rules)('$id reports its wrong example', ({ id, wrong, group }) => {
  const reported = project(wrong).findings(group === 'Advice').map(({ rule }) => rule);
  expect(group === 'Advice' ? reported : reported.slice(0, 2)).toEqual(group === 'Advice' ? expect.arrayContaining([id]) : [id]);
});

test.each(rules)('$id accepts its right example', ({ id, right }) => {
  expect(project(right).findings(true).filter(({ rule, severity }) => rule === id || severity !== 'hint').map(({ message }) => message)).toEqual([]);
});

test.each(rules)('the page of $id is current', async ({ id }) => {
  await expect(rulePage(id)).toMatchFileSnapshot(`../../docs/rules/${id}.md`);
});

test('the list of rules is current', async () => {
  const groups = [...new Set(rules.map(({ group }) => group))].map((group) => [
    `## ${group}`, '', '| Rule | Finds | Has a fix |', '|---|---|---|',
    ...rules.filter((rule) => rule.group === group).map(({ id, summary, repairs }) => `| [${id}](rules/${id}.md) | ${summary} | ${repairs.length > 0 ? 'yes' : 'no'} |`),
  ].join('\n'));
  const introduction = 'A finding is an **error** when every path through its line goes wrong, and a **warning** when some path does or when it depends\n'
    + 'on a callee or on the rest of a class. Leaks are warnings. Advice is a **hint**. One mistake gives one finding, under the most specific rule.';
  await expect(`${['# Rules', introduction, ...groups].join('\n\n')}\n`).toMatchFileSnapshot('../../docs/rules.md');
});
