// Measures ownlint beside its peers and a bare parse, and prints a Markdown table. Linux only.
// Usage: npm run bench -- [--only ROW,...] [--no-peers]
import { Command, InvalidArgumentError } from 'commander';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { measureLongSession, measureStart, measureTyping } from './editing.mjs';
import * as inputs from './inputs.mjs';
import { measure, measureCheck, median, quantile, versionOf } from './processes.mjs';
import { cli, realProjects } from './projects.mjs';

const CLANGD = 'clangd-22';
const CLANG_TIDY = 'clang-tidy-22';
const CPPCHECK = 'cppcheck';
const SERVER = [process.execPath, cli, 'lsp', '--stdio'];
const SESSION = { edits: 10_000, opens: 1_000 };
/** The machine's speed drifts, so the two sides of a close row take turns. */
const TURNS = 8;
/** Resident memory moves by about this much with the moment of the last garbage collection. */
const FLAT_RATIO = 1.1;

const number = (value) => value.toLocaleString('en-US', value < 1000 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });
const figure = (value, unit, note) => ({ value, text: `${number(value)} ${unit}${note ? ` (${note})` : ''}` });
const latency = (times) => figure(median(times), 'ms', `90%: ${number(quantile(times, 0.9))}`);
const named = (name, { value, text }) => ({ value, text: `${name} ${text}` });

const timesLess = (factor, words) => ({
  words, ratio: (ours, other) => other / ours,
  show: (ratio) => ratio >= 1 ? `${number(ratio)}× less` : `${number(1 / ratio)}× as much`, holds: (ratio) => ratio >= factor,
});
const atMost = (factor) => ({
  words: `at most ${factor} times`, ratio: (ours, other) => ours / other,
  show: (ratio) => `${number(ratio)}× as much`, holds: (ratio) => ratio <= factor,
});
const unscored = (goal) => ({ ...goal, words: 'none', holds: undefined });

function once(compute) {
  let result;
  return () => result ??= compute();
}

const projects = once(realProjects);
const leveldb = once(() => inputs.configuredCopy(projects().leveldb));
const ourTyping = once(() => measureTyping(SERVER, leveldb()));
const clangdTyping = once(() => measureTyping([CLANGD], leveldb()));
const startUp = once(() => measureCheck(['--jobs=1'], inputs.fileOfBlocks(0)));
const peerVersions = new Map();

/** Nothing with --no-peers. */
async function peer(tool, measurePeer) {
  if (!options.peers) return undefined;
  peerVersions.set(tool, versionOf(tool));
  return named(tool, await measurePeer());
}

const floorOf = (files, cwd) => measure(process.execPath, [path.join(import.meta.dirname, 'floor.mjs'), ...files], cwd);

const everything = once(() => {
  const { root, ...folders } = projects();
  const packages = new Set(Object.values(folders).map((folder) => path.relative(root, folder).split(path.sep)[0]));
  const files = [...packages].flatMap((name) => inputs.cppFilesIn(path.join(root, name)).map((file) => path.join(name, file)));
  const lines = files.reduce((sum, file) => sum + inputs.lineCount(fs.readFileSync(path.join(root, file), 'latin1')), 0);
  return { root, files, work: `All real projects (${number(lines)} lines)` };
});

async function besideCppcheck(work, folder, flags, goal) {
  return [{
    work: `${work}, two cores`,
    other: await peer(CPPCHECK, () => figure(measure(CPPCHECK, ['-j2', '--quiet', ...flags, '.'], folder).wall, 's')),
    ours: figure(measureCheck([], folder).wall, 's'),
    floor: figure(floorOf(inputs.cppFilesIn(folder), folder).wall, 's'),
    goal,
  }];
}

/** Start-up is taken off both sides, since it would flatter the ratio. */
function tenfold(work, folderOf, size) {
  const [small, large] = [size, size * 10].map((count) => {
    const { wall, stderr } = measureCheck(['--jobs=1', '--verbose'], folderOf(count));
    const [, skipped] = /(\d+) of .* not analysed in full/.exec(stderr);
    return figure(wall - startUp().wall, 's', skipped === '0' ? '' : `${skipped} not analysed in full`);
  });
  return [{ work, ours: large, other: named('a tenth:', small), goal: atMost(12) }];
}

const ROWS = {
  async keystroke() {
    const rowOf = async (work, kind, goal) => ({
      work, goal, other: await peer(CLANGD, async () => latency((await clangdTyping())[kind])), ours: latency((await ourTyping())[kind]),
    });
    const goal = timesLess(5, '5 times faster');
    return [
      await rowOf(`Keystroke to diagnostics, LevelDB's ${inputs.EDITED_FILE}`, 'all', goal),
      await rowOf('Of those, the keys outside a function body', 'outside', unscored(goal)),
    ];
  },
  start: async () => [{
    work: 'Server start to first diagnostics',
    other: await peer(CLANGD, async () => figure(await measureStart([CLANGD], leveldb()), 'ms')),
    ours: figure(await measureStart(SERVER, leveldb()), 'ms'),
    goal: timesLess(1, 'no slower'),
  }],
  async 'large-file'() {
    const folder = inputs.amalgamatedCopy(projects().leveldb);
    const lines = inputs.lineCount(fs.readFileSync(path.join(folder, inputs.EDITED_FILE), 'utf8'));
    const turns = [];
    while (turns.length < TURNS) turns.push({ small: await measureTyping(SERVER, leveldb()), large: await measureTyping(SERVER, folder) });
    const pooled = (side, kind) => latency(turns.flatMap((turn) => turn[side][kind]));
    const rowOf = (work, kind, goal) => ({ work, goal, ours: pooled('large', kind), other: named('small file', pooled('small', kind)) });
    return [rowOf(`Keystroke in a ${number(lines)}-line file`, 'all', atMost(2)), rowOf('Of those, the keys outside a function body', 'outside', unscored(atMost(2)))];
  },
  async leveldb() {
    const sources = inputs.librarySources(leveldb());
    const tidy = (files) => measure(CLANG_TIDY, ['--quiet', '--checks=-*,clang-analyzer-*', ...files, '--', ...inputs.LEVELDB_FLAGS], leveldb()).cpu;
    const turns = Array.from({ length: TURNS }, (_, turn) => ({
      ours: measureCheck(sources, leveldb(), 1).cpu,
      theirs: options.peers ? tidy(sources.filter((_, index) => index % TURNS === turn)) : 0,
    }));
    const total = (side) => turns.reduce((sum, turn) => sum + turn[side], 0);
    return [{
      work: `LevelDB's ${sources.length} library sources, CPU time`,
      other: await peer(CLANG_TIDY, () => figure(total('theirs'), 's')),
      ours: figure(total('ours') / TURNS, 's'),
      floor: figure(floorOf(sources, leveldb()).cpu, 's'),
      goal: timesLess(20, '20 times less'),
    }];
  },
  libsass: () => besideCppcheck('LibSass', projects().libsass, [], timesLess(10, '10 times faster')),
  qt: () => besideCppcheck("Qt's examples", projects().qt, ['--library=qt'], timesLess(1, 'no slower')),
  all() {
    const { root, files, work } = everything();
    const floor = figure(floorOf(files, root).cpu, 's');
    const ours = figure(measureCheck(['--jobs=1', ...files], root, 1).cpu, 's');
    return [{ work: `${work}, CPU time of one job`, ours, other: named('bare parse', floor), floor, goal: atMost(5) }];
  },
  memory: async () => [{
    work: 'Server memory on LevelDB, after the keystrokes',
    other: await peer(CLANGD, async () => figure((await clangdTyping()).megabytes, 'MB')),
    ours: figure((await ourTyping()).megabytes, 'MB'),
    goal: timesLess(1, 'less'),
  }],
  async 'long-session'() {
    const samples = await measureLongSession(SERVER, leveldb(), SESSION.edits, SESSION.opens);
    const tenth = samples.length / 10;
    return [{
      work: `Server memory over ${number(SESSION.edits)} edits and ${number(SESSION.opens)} opens and closes, last tenth`,
      ours: figure(median(samples.slice(-tenth)), 'MB', `peak ${number(Math.max(...samples))}`),
      other: named('second tenth', figure(median(samples.slice(tenth, 2 * tenth)), 'MB')),
      goal: { ...atMost(FLAT_RATIO), words: `flat: at most ${FLAT_RATIO} times` },
    }];
  },
  'more-files': () => tenfold('Ten copies of LevelDB', (count) => inputs.copiesOf(projects().leveldb, count), 1),
  'longer-file': () => tenfold('A generated file of 98,000 lines', inputs.fileOfBlocks, 700),
  'longer-function': () => tenfold('A generated function of 100,000 lines and 10,000 pointers', inputs.functionOfBlocks, 1000),
  'peak-memory'() {
    const { root, files, work } = everything();
    const { megabytes, wall, cpu } = measureCheck(['--jobs=2', ...files], root, 1);
    return [{
      work: `${work}, peak memory of two jobs`,
      ours: figure(megabytes, 'MB', `in ${number(wall)} s, ${number(cpu)} s of CPU`),
      other: figure(1000, 'MB'),
      goal: { ...atMost(1), words: 'under 1 GB' },
    }];
  },
};

function tableLine({ work, ours, other, floor, goal }) {
  const ratio = other && goal.ratio(ours.value, other.value);
  const verdict = !goal.holds ? '' : !other ? 'not measured' : goal.holds(ratio) ? 'yes' : '**no**';
  return `| ${[work, ours.text, other?.text, floor?.text, other && goal.show(ratio), goal.words, verdict].join(' | ')} |`;
}

function parseRows(list) {
  const names = list.split(',');
  const unknown = names.find((name) => !Object.hasOwn(ROWS, name));
  if (unknown !== undefined) throw new InvalidArgumentError(`There is no row "${unknown}". The rows are ${Object.keys(ROWS).join(', ')}.`);
  return names;
}

const options = new Command('npm run bench --')
  .option('--only <rows>', `measure only these, comma-separated: ${Object.keys(ROWS).join(', ')}`, parseRows)
  .option('--no-peers', `do not run ${CLANGD}, ${CLANG_TIDY} or ${CPPCHECK}`)
  .parse().opts();

try {
  // A full run should not find a tool missing minutes in.
  ['time', ...options.peers && !options.only ? [CLANGD, CLANG_TIDY, CPPCHECK] : []].forEach(versionOf);
  const [load] = os.loadavg();
  console.log('| Work | ownlint | Compared with | Bare parse | Ratio | Goal | Reached |\n|---|---|---|---|---|---|---|');
  for (const name of options.only ?? Object.keys(ROWS)) for (const row of await ROWS[name]()) console.log(tableLine(row));
  const tools = [`Node ${process.versions.node}`, ...[...peerVersions].map((entry) => entry.join(' '))];
  console.log(`\n${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${Math.round(os.totalmem() / 2 ** 30)} GB, ${os.type()} ${os.arch()}, `
    + `load ${load.toFixed(1)} at the start. ${tools.join(', ')}. The bare parse is native tree-sitter.`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
