// Compares the errors and warnings on real projects with the judged snapshot in findings.json.
// --update rewrites it, keeping the verdicts that still apply; a new finding is "unjudged" until someone reads it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { cli, realProjects } from './projects.mjs';

const { values } = parseArgs({ options: { update: { type: 'boolean' } } });
const snapshotFile = path.join(import.meta.dirname, 'findings.json');
const snapshot = JSON.parse(fs.readFileSync(snapshotFile, 'utf8'));
const { root } = realProjects();

const started = performance.now();
const check = spawnSync(process.execPath, [cli, 'check', '.', '--format', 'concise', '--verbose'], { cwd: root, encoding: 'utf8', maxBuffer: 1 << 28 });
if (check.status !== 0 && check.status !== 1) throw new Error(`ownlint check failed:\n${check.stderr}`);
const seconds = (performance.now() - started) / 1000;

const keyOf = ({ place, rule, severity }) => `${place} ${severity} [${rule}]`;
const judged = new Map(snapshot.findings.map((finding) => [keyOf(finding), finding]));
const findings = [...check.stdout.matchAll(/^(.+?:\d+):\d+: (error|warning): .* \[([a-z-]+)\]$/gm)].map(([, file, severity, rule]) => {
  // Debian's paths hold the architecture.
  const finding = { place: file.replace(/\/usr\/(lib\/[^/]+\/qt5\/examples|src\/googletest)/, ''), rule, severity };
  return judged.get(keyOf(finding)) ?? { ...finding, verdict: 'unjudged', why: '' };
});
const added = findings.filter((finding) => !judged.has(keyOf(finding)));
const gone = snapshot.findings.filter((finding) => !findings.includes(finding));
for (const finding of added) console.log(`+ ${keyOf(finding)}`);
for (const finding of gone) console.log(`- ${keyOf(finding)} (${finding.verdict})`);

const tally = (property) => [...new Set(findings.map((finding) => finding[property]))]
  .map((value) => `${findings.filter((finding) => finding[property] === value).length} ${value}`).join(', ');
console.log(`${findings.length} findings in ${seconds.toFixed(1)} s: ${tally('rule')}\nVerdicts: ${tally('verdict')}`);
console.log(check.stderr.split('\n').filter((line) => line.includes('not analysed in full')).at(-1));
if (values.update) fs.writeFileSync(snapshotFile, `${JSON.stringify({ ...snapshot, findings }, undefined, 2)}\n`);
else if (added.length + gone.length > 0) process.exitCode = 1;
