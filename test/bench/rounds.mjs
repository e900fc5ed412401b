// Compares the built command with the judged findings and the fixed bugs in test/rounds/, whose README has the method.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { cloneNamesOf, exportCommit, findClone, hasCommit, isCpp } from './clones.mjs';
import { cli, repository } from './projects.mjs';

const USAGE = 'usage: npm run bench:rounds -- CLONES [ROUND] [--only findings|bugs] [--list] [--tables FOLDER]';
const OPTIONS = { only: { type: 'string' }, list: { type: 'boolean' }, tables: { type: 'string' } };

const [REPO, COMMIT, NUMBER, TEXT] = [/^[\w.-]+\/[\w.-]+$/, /^[\da-f]{7,64}$/, /^\d+$/, /\S/];
const COLUMNS = {
  projects: { repo: REPO, commit: COMMIT, paths: TEXT },
  verdicts: { repo: REPO, commit: COMMIT, file: TEXT, line: NUMBER, rule: TEXT, verdict: /^(true|false|unclear)$/ },
  bugs: { repo: REPO, fix_commit: COMMIT, file: TEXT, parent_first_line: NUMBER, parent_last_line: NUMBER, kind: TEXT },
};

/** Something for the user to put right. It is shown without a stack trace. */
class InputError extends Error {}

/** npm runs scripts in the package's root, wherever the user stood. */
const fromUser = (folder) => path.resolve(process.env.INIT_CWD ?? '.', folder);

function readTable(folder, table) {
  const file = path.join(folder, `${table}.tsv`);
  if (table === 'verdicts' && !fs.existsSync(file)) return [];
  if (!fs.existsSync(file)) throw new InputError(`${file} is missing`);
  const [head, ...lines] = fs.readFileSync(file, 'utf8').split(/\r?\n/);
  const names = head.trim().split('\t');
  return lines.flatMap((line, index) => {
    if (line.trim() === '') return [];
    const row = Object.fromEntries(line.split('\t').map((cell, column) => [names[column], cell]));
    const wrong = Object.keys(COLUMNS[table]).find((name) => !COLUMNS[table][name].test(row[name] ?? ''));
    if (wrong) throw new InputError(`${file}:${index + 2}: '${wrong}' is missing or not valid`);
    return [row];
  });
}

const isOfProject = (row, project) => row.repo === project.repo && row.commit === project.commit;

function readRounds(tables, wanted, only) {
  const names = fs.readdirSync(tables).filter((name) => NUMBER.test(name));
  names.sort((a, b) => a - b);
  if (wanted && !names.includes(wanted)) throw new InputError(`there is no round ${wanted}; the rounds are ${names.join(', ')}`);
  return (wanted ? [wanted] : names).map((name) => {
    const [projects, verdicts, bugs] = ['projects', 'verdicts', 'bugs'].map((table) => readTable(path.join(tables, name), table));
    const stray = verdicts.find((row) => !projects.some((project) => isOfProject(row, project)));
    if (stray)
      throw new InputError(`round ${name} has a verdict on ${stray.repo} at ${stray.commit}, which its projects.tsv does not list`);
    return { name, verdicts, projects: only === 'bugs' ? [] : projects, bugs: only === 'findings' ? [] : bugs };
  });
}

/** Each project's git directory. All that is missing is named at once, before the long run starts. */
function locateClones(folder, rounds) {
  const needs = rounds.flatMap(({ projects, bugs }) => [
    ...projects.map(({ repo, commit }) => ({ repo, commit })),
    ...bugs.map(({ repo, fix_commit: commit }) => ({ repo, commit, needsParent: true })),
  ]);
  const clones = new Map([...new Set(needs.map(({ repo }) => repo))].map((repo) => [repo, findClone(folder, repo)]));
  const problems = needs.flatMap(({ repo, commit, needsParent }) => {
    const clone = clones.get(repo);
    if (!clone) return `no clone of ${repo} in ${folder}: looked for ${cloneNamesOf(repo).join(' and ')}`;
    if (!hasCommit(clone, commit)) return `${clone} lacks commit ${commit} of ${repo}: fetch it`;
    return needsParent && !hasCommit(clone, `${commit}^`) ? `${clone} lacks the parent of ${commit}: fetch its whole history` : [];
  });
  if (problems.length > 0) throw new InputError([...new Set(problems)].join('\n'));
  return clones;
}

/** The errors and warnings at one commit, in the paths that `choosePaths` picks from its files. */
function findingsAt(clones, repo, revision, choosePaths) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'ownlint-round-')));
  try {
    const { files, absent } = exportCommit(clones.get(repo), revision, folder);
    if (absent.length > 0) console.error(`${repo} at ${revision}: left out, as the clone lacks them: ${absent.join(', ')}`);
    const paths = choosePaths(files);
    if (paths.length === 0) return [];
    const args = [cli, 'check', '--format', 'json', '--', ...paths];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8', maxBuffer: Infinity });
    if (status !== 0 && status !== 1) {
      const failure = `ownlint failed on ${repo} at ${revision}:\n${stderr}`;
      // An internal failure costs one function, and the other findings still count.
      if (status !== 2 || !stdout.startsWith('[')) throw new InputError(failure);
      console.error(failure);
      process.exitCode = 2;
    }
    return JSON.parse(stdout).filter(({ severity }) => severity !== 'hint');
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

const linesTouched = (finding, file) => [finding, ...finding.trace].flatMap((place) => (place.file === file ? place.range.start.line : []));

/** The verdicts on a finding: those at its own place, or else, as it may have moved, those on a line of its trace. */
function verdictsOn(finding, verdicts) {
  const touched = verdicts.filter(({ file, line }) => linesTouched(finding, file).includes(Number(line)));
  const exact = touched.filter(
    ({ file, line, rule }) => file === finding.file && Number(line) === finding.range.start.line && rule === finding.rule,
  );
  return exact.length > 0 ? exact : touched;
}

/** The project's verdicts, each with whether it is still reported, and a row for each finding that has none. */
function compareProject(clones, project, allVerdicts) {
  const { repo, commit } = project;
  const findings = findingsAt(clones, repo, commit, (files) => {
    const paths = project.paths.trim().split(/ +/);
    const isThere = (each) => each === '.' || files.some((file) => file === each || file.startsWith(path.posix.join(each, '/')));
    const missing = paths.filter((each) => !isThere(each));
    if (missing.length > 0) throw new InputError(`${repo} at ${commit} has no sources in ${missing.join(', ')}`);
    return paths;
  });
  const verdicts = allVerdicts.filter((row) => isOfProject(row, project));
  const reported = new Set(findings.flatMap((finding) => verdictsOn(finding, verdicts)));
  const unjudged = findings
    .filter((finding) => verdictsOn(finding, verdicts).length === 0)
    .map(({ file, range, rule, severity, message }) => ({ file, line: range.start.line, rule, severity, reason: message }));
  return [
    ...verdicts.map((row) => ({ ...row, isReported: reported.has(row) })),
    ...unjudged.map((row) => ({ ...row, repo, commit, verdict: 'unjudged', isReported: true })),
  ];
}

function outcomeOfBug(clones, { repo, fix_commit: fix, file, parent_first_line: first, parent_last_line: last }) {
  // A finding about a class may stand in its header or in its source file.
  const isNamesake = (other) => other === file || (isCpp(other) && path.posix.parse(other).name === path.posix.parse(file).name);
  const touchingAt = (revision) =>
    findingsAt(clones, repo, revision, (files) => {
      if (revision !== fix && !files.includes(file)) throw new InputError(`${repo} has no source ${file} before ${fix}`);
      return files.filter(isNamesake);
    }).filter((finding) => linesTouched(finding, file).length > 0);
  const before = touchingAt(`${fix}^`);
  if (!before.some((finding) => linesTouched(finding, file).some((line) => line >= Number(first) && line <= Number(last)))) return 'missed';
  return touchingAt(fix).length < before.length ? 'caught' : 'also after the fix';
}

/** A line for each value of the column `key`, and one for all rows. */
function printTable(rows, key, columns) {
  const groups = [...new Set(rows.map((row) => row[key]))].sort().map((name) => [name, rows.filter((row) => row[key] === name)]);
  const lines = [
    [key, ...Object.keys(columns)],
    ...[...groups, ['all', rows]].map(([name, group]) => [name, ...Object.values(columns).map((cell) => String(cell(group)))]),
  ];
  const width = (column) => Math.max(...lines.map((line) => line[column].length));
  const aligned = (cell, column) => (column === 0 ? cell.padEnd(width(column)) : cell.padStart(width(column)));
  console.log(`${lines.map((line) => line.map(aligned).join('  ')).join('\n')}\n`);
}

function reportFindings(rows, isListed) {
  const judged = (group, verdict) => group.filter((row) => row.verdict === verdict);
  const share = (verdict) => (group) =>
    `${judged(group, verdict).filter((row) => row.isReported).length} of ${judged(group, verdict).length}`;
  printTable(rows, 'rule', {
    'true kept': share('true'),
    'false left': share('false'),
    unclear: share('unclear'),
    unjudged: (group) => judged(group, 'unjudged').length,
  });
  if (!isListed) return;
  const sections = {
    'True and lost': judged(rows, 'true').filter((row) => !row.isReported),
    'False and left': judged(rows, 'false').filter((row) => row.isReported),
    Unjudged: judged(rows, 'unjudged'),
  };
  const asLine = (row) => [row.repo, row.commit, row.file, row.line, row.rule, row.severity, row.verdict, row.reason].join('\t');
  for (const [title, listed] of Object.entries(sections))
    if (listed.length > 0) console.log(`${title}:\n${listed.map(asLine).join('\n')}\n`);
}

function reportBugs(rows, isListed) {
  const count = (group, outcome) => group.filter((row) => row.outcome === outcome).length;
  printTable(rows, 'kind', {
    'bugs caught': (group) => `${count(group, 'caught')} of ${group.length}`,
    'also after the fix': (group) => count(group, 'also after the fix'),
  });
  const asLine = (row) => [row.repo, row.fix_commit, row.file, row.parent_first_line, row.kind, row.outcome].join('\t');
  if (isListed) console.log(`Bugs:\n${rows.map(asLine).join('\n')}\n`);
}

function main() {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (![1, 2].includes(positionals.length) || ![undefined, 'findings', 'bugs'].includes(values.only)) throw new InputError(USAGE);
  const [folder, tables] = [positionals[0], values.tables ?? path.join(repository, 'test/rounds')].map(fromUser);
  for (const each of [folder, tables]) {
    if (!fs.statSync(each, { throwIfNoEntry: false })?.isDirectory()) throw new InputError(`${each} is not a folder`);
  }
  if (spawnSync('git', ['--version']).error) throw new InputError('git is not installed');
  const rounds = readRounds(tables, positionals[1], values.only);
  const clones = locateClones(folder, rounds);
  for (const { name, projects, verdicts, bugs } of rounds) {
    console.log(`Round ${name}\n`);
    const findings = projects.flatMap((project) => {
      console.error(`checking ${project.repo}`);
      return compareProject(clones, project, verdicts);
    });
    if (projects.length > 0) reportFindings(findings, values.list);
    const outcomes = bugs.map((bug) => {
      console.error(`checking the fix ${bug.fix_commit} of ${bug.repo}`);
      return { ...bug, outcome: outcomeOfBug(clones, bug) };
    });
    if (bugs.length > 0) reportBugs(outcomes, values.list);
  }
}

try {
  main();
} catch (error) {
  if (error.code?.startsWith('ERR_PARSE_ARGS')) console.error(`${error.message}\n${USAGE}`);
  else console.error(error instanceof InputError ? error.message : error);
  process.exitCode = 2;
}
