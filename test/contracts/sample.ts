// The contracts of a small program in memory, asked for by name and answered in plain data.
import { elementDepthOf, fieldKeeper, keeperOf, parameterOf } from '../../server/src/contracts/contract';
import { destinyOfParameter } from '../../server/src/contracts/destiny';
import { keeperContractOf } from '../../server/src/contracts/keepers';
import { outcomeKey } from '../../server/src/contracts/provenance';
import { resultContractOf } from '../../server/src/contracts/results';
import { globalHolder } from '../../server/src/flow/flows/flow';
import { Dependencies } from '../../server/src/program/memo';
import { Program } from '../../server/src/program/program';
import { SyntaxStore } from '../../server/src/syntax/store';
import { testGrammar } from '../syntax/grammar';

const grammar = await testGrammar();
const VOCABULARY = {
  functions: { allocators: [], takeOwnership: [], borrow: [], noReturn: [] },
  types: { uniquePointers: [], sharedPointers: [], ownedElsewhere: [] },
};

export const nameOfKeeper = ({ holder }) => (holder.kind === 'field' ? `${holder.field.owner.name}::${holder.field.name}` : holder.name);

/** The function and the line that a piece of evidence points at. */
export const whereIs = ({ fn, site }) => `${fn.name} ${site.file.path.slice(1)}:${site.file.text.slice(0, site.start).split('\n').length}`;

/** `source` is the text of main.cpp, or an object from file names to texts. */
export function sample(source) {
  const files = typeof source === 'string' ? { 'main.cpp': source } : source;
  const texts = new Map(Object.entries(files).map(([name, text]) => [`/${name}`, text]));
  const mentioning = (word) => [...texts.keys()].filter((path) => texts.get(path).includes(word));
  const defines = new Map();
  const host = {
    read: (path) => texts.get(path),
    resolveInclude: (_, target) => (texts.has(`/${target}`) ? `/${target}` : undefined),
    definesFor: () => defines,
    standardFor: () => 17,
    vocabularyFor: () => VOCABULARY,
    implementationsOf: (header) => [header.replace(/\.h$/, '.cpp')].filter((path) => path !== header && texts.has(path)),
    filesDerivingFrom: mentioning,
    filesDefining: mentioning,
    filesMentioning: mentioning,
  };
  const program = new Program(host, new SyntaxStore(host, grammar), new Dependencies(false));
  const parsed = [...texts.keys()].map((path) => program.parsed(path));
  const named = (kind, name) => {
    const found = parsed.flatMap((file) => program.symbolsOf(file)[kind]).find((each) => each.name === name);
    if (!found) throw new Error(`The sample has no '${name}'`);
    return found;
  };
  const fn = (name) => named('bodies', name);
  const type = (name) => named('classes', name);
  /** `Class::field`, or a global. Of a container it is the elements. */
  const keeper = (name, depth = undefined) => {
    const [owner, member] = name.split('::');
    if (!member) return keeperOf(globalHolder(name), depth ?? 0, parsed[0]);
    const field = type(owner).fields.find((each) => each.name === member);
    const declared = program.fieldType(field);
    return fieldKeeper(field, depth ?? (declared.kind === 'container' ? elementDepthOf(declared) : 0));
  };
  return {
    program,
    fn,
    type,
    keeper,
    contract: (name, depth = undefined) => keeperContractOf(program, keeper(name, depth)),
    parameter: (name, index = 0, depth = 0) => destinyOfParameter(program, parameterOf(fn(name), index, depth)),
    result: (name, through = undefined) => resultContractOf(program, outcomeKey(fn(name), through)),
  };
}
