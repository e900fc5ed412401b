import type { BoundFunction, Local } from '../program/bound';
import { isFullyInView, isVirtual, roleOf } from '../program/classes';
import { remembered } from '../program/memo';
import type { Program } from '../program/program';
import type { FunctionInfo } from '../program/symbols';
import { withoutReference, type Type } from '../program/types';
import type { Node } from '../syntax/parents';
import type { Expression, ParsedFile } from '../syntax/tree';
import { walk } from '../syntax/walk';
import { isAlarmed, isPlainOwner, overlaps } from './advising';
import type { Finding } from './finding';
import type { Rule } from './rule';

/** How many calls deep we look for something that could let go of the object. Past that, we assume that it does. */
const MAX_CALL_DEPTH = 3;

/** How functions out of view, and methods of types that we cannot tell, are named when they let go of something. */
const DROPPING_NAME = /reset|clear|erase|pop|remove|release|swap|exchange|destroy|close/i;

/** Whether the function, with what it calls, may drop an owner: then the parameter may be what keeps the object alive. */
function mayDropOwner(program: Program, fn: FunctionInfo, depth = 0): boolean {
  const bound = depth < MAX_CALL_DEPTH ? program.bind(fn) : undefined;
  if (!bound || 'failure' in bound) return true;
  const mayOwn = (type: Type): boolean =>
    type.kind === 'container' ? mayOwn(type.element) : !['scalar', 'pointer', 'iterator', 'view'].includes(type.kind);
  return [...bound.typed].some(([expression, { type, category, call }]) => {
    if (expression.kind === 'delete' || expression.kind === 'opaque' || (category === 'expiring' && mayOwn(type))) return true;
    if (expression.kind === 'assign' && expression.operator === '=' && mayOwn(type)) return true;
    switch (call?.kind) {
      case 'smart':
        return call.role === 'reset' || call.role === 'swap';
      case 'container':
        return ['erase', 'pop', 'take', 'clear', 'resize', 'swap', 'other'].includes(call.role) && mayOwn(call.type);
      case 'external':
        return call.callee !== undefined || DROPPING_NAME.test(call.name);
      case 'function': {
        const callee = program.definitionOf(call.fn, fn.scope.file);
        if (call.isVirtual || !callee) return !call.fn.declaration.isConst;
        return callee !== fn && mayDropOwner(program, callee, depth + 1);
      }
      default:
        return false;
    }
  });
}

/** The nodes that run on every call, up to the first statement that may leave. */
function alwaysRun(bound: BoundFunction): Set<Node> {
  const run = new Set<Node>();
  const add = (node: Node): boolean => {
    run.add(node);
    const isLazy = node.kind === 'binary' && (node.operator === '&&' || node.operator === '||');
    if (isLazy) walk(node.left, add);
    else if (node.kind === 'if' || node.kind === 'conditional' || node.kind === 'while' || node.kind === 'switch') {
      walk(node.condition, add);
    } else if (node.kind === 'range-for') walk(node.range, add);
    else return !['for', 'do', 'try', 'lambda', 'unevaluated'].includes(node.kind);
    return false;
  };
  for (const statement of bound.content.block.statements) {
    walk(statement, add);
    let leaves = false;
    walk(statement, ({ kind }) => void (leaves ||= kind === 'return' || kind === 'throw' || kind === 'goto'));
    if (leaves) break;
  }
  return run;
}

/** A signature that an interface, an overload or a callback type dictates is not the author's to choose. */
function isFreeToChange(program: Program, fn: FunctionInfo): boolean {
  const owner = program.ownerOf(fn);
  const { declaration, name, scope } = fn;
  if (
    declaration.templateParameters ||
    declaration.isFriend ||
    declaration.inMacro ||
    name.startsWith('operator') ||
    roleOf(program, fn) === 'constructor'
  ) {
    return false;
  }
  if (
    owner
      ? isVirtual(program, fn) || !isFullyInView(program, owner) || owner.members.get(name)?.length !== 1
      : declaration.name.parts.length > 1
  ) {
    return false;
  }
  return !new RegExp(`(?<![\\w$])${name.replaceAll('$', '\\$')}\\s*[,);}]`).test(scope.file.source.text);
}

function betterForm(program: Program, bound: BoundFunction, parameter: Local): 'reference' | 'pointer' | 'value' | undefined {
  const { type, uses } = parameter;
  const smart = withoutReference(type);
  if (smart.kind !== 'smart' || uses.length === 0 || (type.kind === 'reference' && type.rvalue) || parameter.variable?.initializer) {
    return undefined;
  }
  if ([...bound.mentioned.values()].flat().includes(parameter)) return undefined;
  if ([...bound.lambdas.values()].some(({ captures }) => captures.some(({ local }) => local === parameter))) return undefined;
  const parents = new Map<Node, Node | undefined>();
  walk(bound.content.block, (node, parent) => void parents.set(node, parent));
  const others = uses.filter((use) => {
    const parent = parents.get(use);
    return !((parent?.kind === 'member' && parent.arrow) || (parent?.kind === 'unary' && parent.operator === '*'));
  });
  const certain = alwaysRun(bound);
  if (others.length === 0) {
    const isSink = smart.family === 'unique' && type.kind !== 'reference';
    return isSink || mayDropOwner(program, bound.fn) ? undefined : uses.some((use) => certain.has(use)) ? 'reference' : 'pointer';
  }
  const [use] = others;
  const move = use && others.length === 1 && use === uses.at(-1) && certain.has(use) ? parents.get(use) : undefined;
  if (
    smart.family !== 'unique' ||
    type.kind !== 'reference' ||
    type.toConst ||
    move?.kind !== 'call' ||
    bound.typed.get(move)?.call?.kind !== 'move'
  ) {
    return undefined;
  }
  return takesOwnership(program, bound, move, parents.get(move)) ? 'value' : undefined;
}

/** `std::move` is only a cast: whether the pointer leaves depends on what receives it. */
function takesOwnership(program: Program, bound: BoundFunction, move: Expression, receiver: Node | undefined): boolean {
  if (receiver?.kind === 'assign') return bound.typed.get(receiver)?.type.kind === 'smart';
  if (receiver?.kind === 'variables') return receiver.variables.every((variable) => bound.declared.get(variable)?.type.kind === 'smart');
  const call = receiver?.kind === 'call' ? bound.typed.get(receiver)?.call : undefined;
  if (call?.kind === 'container') return (call.role === 'append' || call.role === 'emplace-append') && call.type.element.kind === 'smart';
  return call?.kind === 'function' && program.signatureOf(call.fn).parameters[call.args.indexOf(move)]?.kind === 'smart';
}

function isCandidate(program: Program, file: ParsedFile, type: Type): boolean {
  const smart = withoutReference(type);
  return isPlainOwner(program, file, smart) && !smart.isArray;
}

const takersIn = remembered((program: Program, file: ParsedFile) =>
  program.symbolsOf(file).bodies.filter((fn) => program.signatureOf(fn).parameters.some((type) => isCandidate(program, file, type))),
);

function hintsFor(program: Program, file: ParsedFile, fn: FunctionInfo): Finding[] {
  if (!isFreeToChange(program, fn)) return [];
  const bound = program.bind(fn);
  if ('failure' in bound || bound.content.unbalanced || file.inactive.some((region) => overlaps(region, fn.declaration))) return [];
  return bound.parameters.flatMap((parameter, index): Finding[] => {
    const form = isCandidate(program, file, parameter.type) ? betterForm(program, bound, parameter) : undefined;
    if (!form) return [];
    const { name } = parameter;
    return [
      {
        rule: 'smart-pointer-parameter',
        severity: 'hint',
        span: parameter.nameSpan,
        message:
          form === 'value'
            ? `'${name}' is always moved from, so it can be taken by value`
            : `'${name}' is only dereferenced, so a plain ${form} would do`,
        explanation:
          form === 'value'
            ? `A call of '${fn.name}' empties the caller's pointer, and nothing at the call shows it. Taken by value, '${name}' needs a 'std::move' there.`
            : `'${fn.name}' uses the object and takes no part in owning it. With a plain ${form} it accepts any object, however that is owned.`,
        trace: [],
        cause: { kind: 'smart-parameter', fn, index, form },
      },
    ];
  });
}

export const smartPointerParameter: Rule = {
  id: 'smart-pointer-parameter',
  group: 'Advice',
  summary: "A parameter's smart pointer type says something other than what the function does with it.",
  rationale:
    'A smart pointer in a signature says that the function takes part in ownership. One that only uses the object can take `T&` or `T*`, ' +
    'and then accepts any object. One that always takes a `unique_ptr` away should take it by value, so that each call shows the transfer.',
  wrong: `#include <memory>

struct Plant { int height; };

int heightOf(std::shared_ptr<Plant> plant) {
    return plant->height;
}
`,
  right: `struct Plant { int height; };

int heightOf(const Plant& plant) {
    return plant.height;
}
`,
  fixNotes:
    'The fix changes the definition, its declarations and every call, so it needs review. It is offered only when all of them are in view.',
  limits:
    'Silent for virtual functions, templates, constructors, overloaded methods and callbacks, for a `unique_ptr` taken by value, ' +
    'and where the function may drop another owner, since the parameter may then be what keeps the object alive.',
  clangTidy: [],
  repairs: ['plain-parameter'],
  advise: (file, { program }, alarms) =>
    takersIn(program, file)
      .flatMap((fn) => hintsFor(program, file, fn))
      .filter(({ span }) => !isAlarmed(span, alarms)),
};
