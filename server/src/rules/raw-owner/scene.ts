import type { Engine } from '../../engine/facts';
import type { BoundFunction, Local } from '../../program/bound';
import type { Program } from '../../program/program';
import type { FunctionInfo } from '../../program/symbols';
import { UNKNOWN, type Type } from '../../program/types';
import { isStatement, parentsIn, type Node, type Parents } from '../../syntax/parents';
import type { Expression, Span, Variable } from '../../syntax/tree';
import { walk, withoutParentheses } from '../../syntax/walk';
import type { Context } from '../rule';

/** One function body, with all that is needed to judge a use in it. */
export interface Scene {
  program: Program;
  engine: Engine;
  bound: BoundFunction;
  parents: Parents;
}

/** Such a function can have no `unique_ptr` in it. */
const RESTRICTED = /\b(constexpr|consteval|__device__|__global__)\b/;

/** Nothing for a body that could not be read in full, or cannot take the rewrite. */
export function sceneOf({ program, engine }: Context, fn: FunctionInfo): Scene | undefined {
  const bound = program.bind(fn);
  if ('failure' in bound || bound.content.unbalanced || bound.content.damage) return undefined;
  const { file, start, name } = fn.declaration;
  if (RESTRICTED.test(file.text.slice(start, name.start))) return undefined;
  return { program, engine, bound, parents: parentsIn(bound.content) };
}

export function typeAt({ bound }: Scene, expression: Expression): Type {
  return bound.typed.get(expression)?.type ?? UNKNOWN;
}

export function localAt({ bound }: Scene, expression: Expression): Local | undefined {
  const meaning = bound.typed.get(withoutParentheses(expression))?.meaning;
  return meaning?.kind === 'local' ? meaning.local : undefined;
}

export function initialValues({ initializer }: Variable): Expression[] {
  return !initializer ? [] : initializer.style === 'equals' ? [initializer.value] : initializer.args.items;
}

/** The local that the expression initialises. */
export function initialisedBy(scene: Scene, value: Expression): Local | undefined {
  const outer = scene.parents.outermost(value);
  const declaration = scene.parents.of(outer);
  const variable =
    declaration?.kind === 'variables' ? declaration.variables.find((each) => initialValues(each).includes(outer)) : undefined;
  return variable && scene.bound.declared.get(variable);
}

/** With no cast: a smart pointer takes `0` or `nullptr`, but not `(T*)0`. */
export function isBareNull(expression: Expression): boolean {
  const value = withoutParentheses(expression);
  return value.kind === 'literal' && (value.of === 'null' || (value.of === 'number' && value.value === 0));
}

export function isInLambda({ parents }: Scene, node: Span): boolean {
  return parents.ancestors(node).some(({ kind }) => kind === 'lambda');
}

/** The whole expression that the node is part of. */
export function fullExpression({ parents }: Scene, node: Expression): Expression {
  let top = node;
  for (let parent = parents.of(top); parent && !isStatement(parent); parent = parents.of(top)) top = parent;
  return top;
}

export function holdsNode(root: Node, matches: (node: Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= matches(node)));
  return found;
}

/** All the results, or nothing when one is missing. */
export function allOf<Item>(items: readonly (Item | undefined)[]): Item[] | undefined {
  const present = items.filter((item) => item !== undefined);
  return present.length === items.length ? present : undefined;
}
