// The fixes that a program is offered, each applied alone, and the proof that they do no harm.
import { expect } from 'vitest';
import { editedText } from '../../server/src/rewrites/text/edits';
import { project } from '../check';
import { compileAndRun, missingIncludes } from './compile';

/** For each finding, hints included: `{ rule, isAlarm, fixes: [{ title, safety, files }] }`. A repair that throws fails the test. */
export function offersFor(files, standard = 17) {
  const { analysis, findings, pathOf } = project(files, { standard });
  const applied = ({ edits }) => Object.fromEntries(Object.entries(files).map(([name, text]) => {
    const edited = edits.find(({ file }) => file.path === pathOf(name))?.file;
    return [name, edited ? editedText(edited, edits) : text];
  }));
  return findings(true).map((finding) => ({
    rule: finding.rule,
    isAlarm: finding.severity !== 'hint',
    fixes: analysis.fixesFor(finding, (_, error) => { throw error; }).map((fix) => ({ title: fix.title, safety: fix.safety, files: applied(fix) })),
  }));
}

/** Every fix compiles. A fix for a bug cures it; on a correct program a fix keeps it correct, and a safe one prints the same. */
export async function expectSound(files, offers, { hasBug, standard = 17 }) {
  await Promise.all(offers.flatMap(({ isAlarm, fixes }) => fixes.map(async (fix) => {
    const after = await compileAndRun(fix.files, standard);
    const report = `${fix.title}\n${Object.values(fix.files).join('\n')}\n${after.stderr.slice(0, 2000)}`;
    expect(after.compiled, report).toBe(true);
    expect(missingIncludes(files, fix.files), report).toEqual([]);
    if (isAlarm || !hasBug) expect(after.clean, report).toBe(true);
    if (!hasBug && fix.safety === 'safe') expect(after.stdout, report).toBe((await compileAndRun(files, standard)).stdout);
  })));
}
