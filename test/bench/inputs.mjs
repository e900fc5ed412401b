// The code that the speed benchmark works on.
import fs from 'node:fs';
import path from 'node:path';
import { newFolder } from './processes.mjs';

export const LEVELDB_FLAGS = ['-std=c++11', '-I.', '-Iinclude', '-DLEVELDB_PLATFORM_POSIX', '-DOS_LINUX'];
export const EDITED_FILE = 'db/db_impl.cc';
const LARGE_FILE_LINES = 15_000;

export const lineCount = (text) => text.split('\n').length - 1;

export function cppFilesIn(folder) {
  return fs.readdirSync(folder, { recursive: true }).filter((name) => /\.(cpp|cc|cxx|h|hpp|hh)$/.test(name)).sort();
}

/** Without the tests and the benchmark. */
export function librarySources(leveldb) {
  return cppFilesIn(leveldb).filter((name) => /^(db|table|util)\/.*\.cc$/.test(name) && !/test|bench/.test(name));
}

/** A copy with the flags that both servers read. */
export function configuredCopy(leveldb, folder = newFolder()) {
  fs.cpSync(leveldb, folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'compile_flags.txt'), `${LEVELDB_FLAGS.join('\n')}\n`);
  return folder;
}

/** A copy in which other sources are moved into the edited file, before and after its text, until it is large. */
export function amalgamatedCopy(leveldb) {
  const folder = configuredCopy(leveldb);
  const others = new Set([...librarySources(folder), ...cppFilesIn(folder).filter((name) => name.endsWith('_test.cc'))]);
  others.delete(EDITED_FILE);
  let text = fs.readFileSync(path.join(folder, EDITED_FILE), 'utf8');
  for (const [index, name] of [...others].entries()) {
    if (lineCount(text) >= LARGE_FILE_LINES) break;
    const other = fs.readFileSync(path.join(folder, name), 'utf8');
    text = index % 2 === 0 ? other + text : text + other;
    fs.rmSync(path.join(folder, name));
  }
  fs.writeFileSync(path.join(folder, EDITED_FILE), text);
  return folder;
}

export function copiesOf(leveldb, count) {
  const folder = newFolder();
  for (let index = 0; index < count; index++) configuredCopy(leveldb, path.join(folder, `copy${index}`));
  return folder;
}

const repeated = (count, piece) => Array.from({ length: count }, (_, index) => piece(index)).join('');

/** Ten lines that allocate, branch, loop and free. */
const block = (index) => `  Node* node${index} = new Node;
  node${index}->value = limit + ${index};
  if (node${index}->value > total) {
    total += weigh(node${index});
  } else {
    total -= ${index};
  }
  for (int i = 0; i < limit; ++i)
    total += node${index}->value;
  delete node${index};
`;

function generated(functions) {
  const folder = newFolder();
  const prelude = 'struct Node { int value; };\nint weigh(const Node* node) { return node->value * 2; }\n';
  fs.writeFileSync(path.join(folder, 'generated.cpp'), prelude + functions);
  return folder;
}

const functionOf = (name, body) => `int ${name}(int limit) {\n  int total = 0;\n${body}  return total;\n}\n`;

export const fileOfBlocks = (count) => generated(repeated(count, (index) => functionOf(`step${index}`, block(index))));
export const functionOfBlocks = (count) => generated(functionOf('steps', repeated(count, block)));
