// The floor: reads the files that are named and parses each with native tree-sitter, on one thread.
import fs from 'node:fs';
import Parser from 'tree-sitter';
import cpp from 'tree-sitter-cpp';

const parser = new Parser();
parser.setLanguage(cpp);
for (const file of process.argv.slice(2)) {
  const text = fs.readFileSync(file, 'utf8');
  // The binding refuses a text that is longer than its buffer.
  parser.parse(text, undefined, { bufferSize: text.length + 1 });
}
