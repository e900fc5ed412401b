// How often a hover on an initialised raw pointer names its owner: node test/bench/hovers.mjs FOLDER... [--sample 40] [--seed 1]
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { loadLibrary } from './in-process.mjs';
import { cli } from './projects.mjs';

const SOURCES_PER_FOLDER = 12;
const DECLARATION = /(?:^|[;{}]|(?:for|if|while)\s*\()[ \t]*(?!else\b|return\b)(?:(?:const|static|unsigned|struct)\s+)*[\w:]+(?:<[^;=()]*>)?(?:\s+const)?\s*\*+\s*(?:const\s+)?(\w+)\s*=(?!=)\s*([^;,]*)/dgm;
const NULL = /^(0|NULL|nullptr)\s*$/;

/** What a hover's text says, the most telling first. Only the first two name an owner. */
const ANSWERS = {
  'owns it': /^'\w+' owns /m,
  'names who does': /^'\w+' observes .* that |^It points to (what '[^']*' owns|the local variable '\w+'|static memory|'\w+', which is static)\.$/m,
  'says where it comes from': /^'\w+' observes /m,
  'cannot tell': /^/,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { sample: { type: 'string', default: '0' }, seed: { type: 'string', default: '1' }, misses: { type: 'boolean' } },
});
const { open, identifiersIn } = await loadLibrary();

async function sourcesThatAllocateMost(root) {
  const sources = (await open(root)).discover().files.filter((file) => /\.(cpp|cc|cxx)$/.test(file)).map((file) => {
    const text = fs.readFileSync(file, 'utf8');
    const words = identifiersIn({ path: file, text }, 0, text.length);
    return { file, text, words, allocations: words.filter((word) => word.text === 'new').length };
  });
  return sources.sort((a, b) => b.allocations - a.allocations).slice(0, SOURCES_PER_FOLDER);
}

function pointersIn({ text, words }) {
  const inCode = new Set(words.map(({ start }) => start));
  return [...text.matchAll(DECLARATION)].filter((match) => inCode.has(match.indices[1][0]) && !NULL.test(match[2])).map((match) => {
    const lines = text.slice(0, match.indices[1][0]).split('\n');
    return { line: lines.length - 1, character: lines.at(-1).length };
  });
}

async function hoversIn(root) {
  const server = spawn(process.execPath, [cli, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(new StreamMessageReader(server.stdout), new StreamMessageWriter(server.stdin));
  connection.listen();
  await connection.sendRequest('initialize', { capabilities: {}, rootUri: pathToFileURL(root).href });
  await connection.sendNotification('initialized', {});
  const hovers = [];
  for (const source of await sourcesThatAllocateMost(root)) {
    const textDocument = { uri: pathToFileURL(source.file).href };
    await connection.sendNotification('textDocument/didOpen', { textDocument: { ...textDocument, languageId: 'cpp', version: 1, text: source.text } });
    for (const position of pointersIn(source)) {
      const text = (await connection.sendRequest('textDocument/hover', { textDocument, position }))?.contents.value ?? '';
      const answer = Object.keys(ANSWERS).find((name) => ANSWERS[name].test(text));
      hovers.push({ place: `${path.relative(root, source.file)}:${position.line + 1}`, code: source.text.split('\n')[position.line].trim(), text, answer });
    }
    await connection.sendNotification('textDocument/didClose', { textDocument });
  }
  connection.dispose();
  server.kill();
  return hovers;
}

const namesOwner = ({ answer }) => Object.keys(ANSWERS).indexOf(answer) < 2;

function summarise(name, hovers) {
  const counts = Object.keys(ANSWERS).map((answer) => `${answer} ${hovers.filter((hover) => hover.answer === answer).length}`);
  const named = hovers.filter(namesOwner).length;
  console.log(`${name}: ${named} of ${hovers.length} name the owner (${Math.round(100 * named / hovers.length)}%): ${counts.join(', ')}`);
}

const all = [];
for (const root of positionals.map((folder) => path.resolve(folder))) {
  const hovers = await hoversIn(root);
  summarise(path.basename(root), hovers);
  all.push(...hovers);
}
summarise('All', all);

const lot = ({ place }) => createHash('sha256').update(`${values.seed} ${place}`).digest('hex');
const drawn = all.filter((hover) => namesOwner(hover) !== Boolean(values.misses)).sort((a, b) => lot(a).localeCompare(lot(b)));
for (const { place, code, text } of drawn.slice(0, Number(values.sample))) console.log(`\n${place}: ${code}\n${text.replace(/\n+/g, '\n').replace(/^/gm, '    ')}`);
