// The identifiers of a program that can be renamed throughout: every one of them is defined in view.
import { walk } from '../../server/src/syntax/walk';
import { SyntaxStore } from '../../server/src/syntax/store';
import { LIBRARY_CLASSES, LIBRARY_FUNCTIONS } from '../../server/src/library/lookup';
import { testGrammar } from '../syntax/grammar';
import { tokensOf } from './cases';

const grammar = await testGrammar();

/** The language or a library finds these by their names. */
const FIXED = /^(main|begin|end|first|second|get|swap|what|value_type|iterator|pointer|promise_type|operator.*|~.*)$/;
const LIBRARY_NAMES = new Set([...LIBRARY_FUNCTIONS.keys(), ...LIBRARY_CLASSES.keys()].map((name) => name.replace(/.*::/, '')));

function collect(declaration, defined) {
  const visit = (inner) => collect(inner, defined);
  switch (declaration.kind) {
    case 'namespace':
      return declaration.declarations.forEach(visit);
    case 'class':
      if (declaration.name && declaration.definition) defined.add(declaration.name.parts.at(-1).text);
      return declaration.definition?.members.forEach((member) => visit(member.declaration));
    case 'variables':
      return declaration.variables.forEach(({ name }) => defined.add(name));
    case 'function':
      if (declaration.body) defined.add(declaration.name.parts.at(-1).text);
      declaration.parameters.forEach(({ name }) => defined.add(name));
      if (declaration.body?.content().block) walk(declaration.body.content().block, (node) => void visit(node));
      return;
    default:
  }
}

/** A name after `.` or `->` may be a library's member, which a user's namesake must not drag along. */
const LIBRARY_MEMBER = /^(size|length|data|empty|clear|reset|release|lock|front|back|top|push|pop|insert|erase|remove|find|count|at|append|value|str|join|detach|resize|reserve|assign|emplace|name|key|take|last|next|contains|read|write|open|close|flush|load|store|index|sort|merge|compare|replace|string|parent|capacity|put|wait|fill|text|start|show)$/;

export function namesDefinedIn(files) {
  const store = new SyntaxStore({ read: (path) => files[path.slice(1)], resolveInclude: () => undefined, definesFor: () => new Map(), standardFor: () => 17 }, grammar);
  const defined = new Set();
  for (const name of Object.keys(files)) store.parsed(`/${name}`).declarations.forEach((declaration) => collect(declaration, defined));
  const tokens = Object.values(files).flatMap(tokensOf);
  const usesLibraryObjects = tokens.some(({ text }) => LIBRARY_CLASSES.has(text) || LIBRARY_CLASSES.has(`std::${text}`));
  const isForeign = ({ text, directive }, index) => directive > 0 || tokens[index - 2]?.text === 'std'
    || (usesLibraryObjects && LIBRARY_MEMBER.test(text) && /^(\.|->)$/.test(tokens[index - 1]?.text))
    || (LIBRARY_NAMES.has(text) && /^[(<]$/.test(tokens[index + 1]?.text));
  const foreign = new Set(tokens.filter(isForeign).map(({ text }) => text));
  return [...defined].filter((name) => name !== '' && !FIXED.test(name) && !foreign.has(name));
}
