/** Prints trees compactly, and makes stores over files in memory. */

import { posix } from 'node:path';
import { SyntaxStore } from '../../server/src/syntax/store';
import { testGrammar } from './grammar';

const grammar = await testGrammar();

export const MAIN = '/main.cpp';

export function storeOf(files, { defines = {}, standard = 17 } = {}) {
  return new SyntaxStore({
    read: (path) => files[path],
    resolveInclude: (from, target) => [posix.join(posix.dirname(from), target)].find((path) => path in files),
    definesFor: () => new Map(Object.entries(defines)),
    standardFor: () => standard,
  }, grammar);
}

export function parse(text, options?) {
  return storeOf({ [MAIN]: text }, options).parsed(MAIN);
}

export function functionsOf(declarations) {
  return declarations.flatMap((declaration) => {
    if (declaration.kind === 'namespace') return functionsOf(declaration.declarations);
    if (declaration.kind === 'class') return functionsOf(declaration.definition?.members.map((member) => member.declaration) ?? []);
    return declaration.kind === 'function' ? [declaration] : [];
  });
}

const list = (nodes, print = show) => nodes.map((node) => print(node)).join(', ');
const args = ({ braced, items }) => (braced ? `{${list(items)}}` : `(${list(items)})`);
const flags = (node, ...names) => names.filter((flag) => node[flag]).map((flag) => `${flag.slice(2).toLowerCase()} `).join('');
const template = (node) => (node.templateParameters ? `template<${node.templateParameters.join(', ')}> ` : '');
const optional = (prefix, node, suffix = '') => (node ? `${prefix}${show(node)}${suffix}` : '');

function name({ global, parts }) {
  return (global ? '::' : '') + parts.map((part) => part.text + (part.args ? `<${list(part.args, type)}>` : '')).join('::');
}

function type(node) {
  const prefix = flags(node, 'isConst');
  switch (node.kind) {
    case 'named': return prefix + name(node.name);
    case 'pointer': return `${prefix}ptr(${type(node.to)})`;
    case 'reference': return `${node.rvalue ? 'rref' : 'ref'}(${type(node.to)})`;
    case 'array': return `array(${type(node.of)}${optional(', ', node.size)})`;
    case 'decltype': return `decltype(${show(node.operand)})`;
    default: return prefix + node.kind;
  }
}

function variable(node) {
  const { initializer } = node;
  const names = node.bindings ? `[${node.bindings.map((binding) => binding.name).join(', ')}]` : [...(node.qualifier ?? []), node.name].join('::');
  const value = !initializer ? '' : initializer.style === 'equals' ? ` = ${show(initializer.value)}` : ` ${args(initializer.args)}`;
  return `${flags(node, 'isStatic', 'isBitField')}${names}: ${type(node.type)}${value}`;
}

function body(node) {
  const content = node.content();
  if (content.failure) return ` <${content.failure}>`;
  const initializers = content.initializers.map((initializer) => ` :${name(initializer.name)}${args(initializer.args)}`).join('');
  return `${initializers} ${show(content.block)}${content.unbalanced ? ' unbalanced' : ''}`;
}

const PRINTERS = {
  name: (n) => name(n.name),
  literal: (n) => String(n.of === 'boolean' ? n.value === 1 : n.value ?? n.of),
  parenthesized: (n) => `paren(${show(n.inner)})`,
  member: (n) => `${show(n.object)}${n.arrow ? '->' : '.'}${name(n.name)}`,
  index: (n) => `${show(n.object)}[${show(n.index)}]`,
  call: (n) => show(n.callee) + args(n.args),
  unary: (n) => `(${n.operator}${show(n.operand)})`,
  update: (n) => (n.prefix ? `(${n.operator}${show(n.operand)})` : `(${show(n.operand)}${n.operator})`),
  binary: (n) => `(${show(n.left)} ${n.operator} ${show(n.right)})`,
  assign: (n) => `(${show(n.target)} ${n.operator} ${show(n.value)})`,
  conditional: (n) => `(${show(n.condition)} ? ${show(n.whenTrue)} : ${show(n.whenFalse)})`,
  cast: (n) => `${n.style}-cast(${type(n.type)}, ${show(n.operand)})`,
  new: (n) => `new${n.placement.length > 0 ? `@(${list(n.placement)})` : ''}${n.isArray ? `[${optional('', n.size)}]` : ''} ${type(n.type)}${n.args ? ` ${args(n.args)}` : ''}`,
  delete: (n) => `delete${n.isArray ? '[]' : ''} ${show(n.operand)}`,
  list: (n) => `{${n.items.map((item, i) => (n.designators?.[i] ? `.${n.designators[i]} ` : '') + show(item)).join(', ')}}`,
  lambda: (n) => {
    const captures = n.captures.map((capture) => (capture.byReference ? '&' : '') + capture.name + optional('=', capture.value));
    return `[${[n.captureDefault ?? [], captures].flat().join(', ')}](${list(n.parameters, variable)})${n.returns ? `: ${type(n.returns)}` : ''} ${show(n.body)}`;
  },
  throw: (n) => `throw${optional(' ', n.operand)}`,
  unevaluated: (n) => `unevaluated(${optional('', n.operand)})`,
  opaque: (n) => `opaque(${n.mentions.join(' ')})`,
  unreadable: (n) => `unreadable(${n.mentions.join(' ')});`,
  block: (n) => ['{', ...n.statements.map(show), '}'].join(' '),
  variables: (n) => `var ${list(n.variables, variable)};`,
  expression: (n) => `${show(n.expression)};`,
  if: (n) => `if ${optional('', n.init, ' ')}${show(n.condition)} then ${show(n.then)}${optional(' else ', n.otherwise)}`,
  while: (n) => `while ${show(n.condition)} ${show(n.body)}`,
  do: (n) => `do ${show(n.body)} while ${show(n.condition)};`,
  for: (n) => `for (${optional('', n.init)} | ${optional('', n.condition)} | ${optional('', n.step)}) ${show(n.body)}`,
  'range-for': (n) => `for ${variable(n.variable)} in ${n.copiesRange ? 'copy of ' : ''}${show(n.range)} ${show(n.body)}`,
  switch: (n) => `switch ${optional('', n.init, ' ')}${show(n.condition)} ${show(n.body)}`,
  case: (n) => (n.value ? `case ${show(n.value)}:` : 'default:'),
  label: (n) => `${n.name}:`,
  goto: (n) => `goto ${n.label};`,
  return: (n) => `return${optional(' ', n.value)};`,
  try: (n) => `try ${show(n.body)}${n.handlers.map((h) => ` catch (${h.parameter ? variable(h.parameter) : '...'}) ${show(h.body)}`).join('')}`,
  this: () => 'this',
  function: (n) => `${template(n)}${flags(n, 'isVirtual', 'isStatic', 'isConst', 'isExplicit', 'isNoexcept', 'isNoreturn', 'isFriend')}fn ${name(n.name)}`
    + `(${[...n.parameters.map(variable), ...(n.isVariadic ? ['...'] : [])].join(', ')})${n.returns ? `: ${type(n.returns)}` : ''}`
    + `${n.special ? ` = ${n.special}` : ''}${n.body ? body(n.body) : ';'}`,
  class: (n) => {
    const members = n.definition?.members.map(({ access, declaration }) => (access === 'public' ? '' : `${access} `) + show(declaration));
    const bases = n.bases.map((base) => ` :${base.access} ${name(base.name)}`).join('');
    return `${template(n)}${flags(n, 'isFinal')}${n.keyword}${n.name ? ` ${name(n.name)}` : ''}${bases}${members ? [' {', ...members, '}'].join(' ') : ';'}`;
  },
  alias: (n) => `${template(n)}alias ${n.name} = ${type(n.type)};`,
  using: (n) => `using ${n.isNamespace ? 'namespace ' : ''}${name(n.name)}${n.as ? ` as ${n.as}` : ''};`,
  enum: (n) => `${flags(n, 'isScoped')}enum ${n.name ?? ''}{${list(n.enumerators, (e) => `${e.name}=${e.value ?? '?'}`)}}`,
  namespace: (n) => [`namespace ${n.names.join('::')}{`, ...n.declarations.map(show), '}'].join(' '),
  'friend-class': (n) => `friend ${n.name};`,
};

export function show(node) {
  return PRINTERS[node.kind]?.(node) ?? `${node.kind};`;
}

export function showFile(parsed) {
  return parsed.declarations.map(show).join(' ');
}

export function showDeclarations(text, options?) {
  return showFile(parse(text, options));
}

export function showStatements(text, preamble = '') {
  return functionsOf(parse(`${preamble}\nvoid test() {\n${text}\n}\n`).declarations).at(-1).body.content().block.statements.map(show).join(' ');
}
