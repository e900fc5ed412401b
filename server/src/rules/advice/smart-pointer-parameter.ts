import { receivingType, type Use } from '../../flow/uses/use';
import { leavesElements } from '../../library/classes/members';
import type { Local } from '../../program/bound';
import { isFullyInView, isVirtual, roleOf } from '../../program/classes';
import { remembered } from '../../program/memo';
import type { Program } from '../../program/program';
import type { FunctionInfo } from '../../program/symbols';
import { UNKNOWN, withoutReference, type Type } from '../../program/types';
import type { ParsedFile } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';
import type { Finding } from '../finding';
import { alwaysReaches } from '../owners/tenure';
import type { Context, Rule } from '../rule';
import { isAlarmed, isPlainOwner, overlaps } from './advising';
import { calleesOf, functionsRunBy, isSeenToThrow } from './callees';
import { isMentionedUnread, siteOf, useOf, type Site } from './site';

/** How functions out of view are named when they let go of something. */
const DROPPING_NAME = /reset|clear|erase|pop|remove|release|swap|exchange|destroy|close/i;

function mayOwn(type: Type): boolean {
  return type.kind === 'container' ? mayOwn(type.element) : !['scalar', 'pointer', 'iterator', 'view'].includes(type.kind);
}

function dropsOwner(site: Site, { node }: Use): boolean {
  const { type = UNKNOWN, category, call } = site.bound.typed.get(node) ?? {};
  if (node.kind === 'delete' || node.kind === 'opaque') return true;
  if (call?.kind === 'smart') return call.role === 'reset' || call.role === 'swap';
  if (call?.kind === 'container')
    return !leavesElements(call.role) && !/append|insert|emplace|reserve/.test(call.role) && mayOwn(call.type);
  return (category === 'expiring' || (node.kind === 'assign' && node.operator === '=')) && mayOwn(type);
}

/** Whether the function, with what it calls, may drop an owner: then the parameter may be what keeps the object alive. */
function mayDropOwner(site: Site): boolean {
  const { sites, unseen, external } = calleesOf(site, [site.bound.fn]);
  return (
    sites.some((callee) => callee.uses.all.some((use) => dropsOwner(callee, use))) ||
    unseen.some(({ declaration }) => !declaration.isConst) ||
    external.some(({ callee, name }) => callee !== undefined || DROPPING_NAME.test(name))
  );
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

function betterForm(site: Site, parameter: Local): 'reference' | 'pointer' | 'value' | undefined {
  const { type } = parameter;
  const uses = site.uses.ofLocal(parameter);
  const smart = withoutReference(type);
  if (smart.kind !== 'smart' || uses.length === 0 || (type.kind === 'reference' && type.rvalue) || parameter.variable?.initializer) {
    return undefined;
  }
  const isCaptured = [...site.bound.lambdas.values()].some(({ captures }) => captures.some(({ local }) => local === parameter));
  if (isCaptured || isMentionedUnread(site, parameter.name)) return undefined;
  const [other, another] = uses.filter(({ kind }) => kind !== 'arrow' && kind !== 'star');
  if (!other) {
    const isSink = smart.family === 'unique' && type.kind !== 'reference';
    return isSink || mayDropOwner(site) ? undefined : alwaysReaches(site, uses) ? 'reference' : 'pointer';
  }
  const isLent = smart.family === 'unique' && type.kind === 'reference' && !type.toConst;
  return isLent && !another && other === uses.at(-1) && isAlwaysTaken(site, other) ? 'value' : undefined;
}

/** `std::move` is only a cast: whether the pointer leaves depends on what receives it. An exception before it leaves the pointer too. */
function isAlwaysTaken(site: Site, use: Use): boolean {
  if (use.kind !== 'moved' || !alwaysReaches(site, [use])) return false;
  const taking = useOf(site, use.by);
  const call = taking.kind === 'passed' ? taking.call : undefined;
  const receiver = call?.kind === 'container' && call.role === 'emplace-append' ? call.type.element : receivingType(taking);
  const earlier = site.uses.all.filter(({ node }) => node.start < use.root.end && !encloses(node, use.by));
  const callsUnseen = earlier.some((each) => functionsRunBy(site, each).some((fn) => !site.program.definitionOf(fn, site.file)));
  return receiver?.kind === 'smart' && !callsUnseen && !isSeenToThrow(site, earlier);
}

function isCandidate(program: Program, file: ParsedFile, type: Type): boolean {
  const smart = withoutReference(type);
  return isPlainOwner(program, file, smart) && !smart.isArray;
}

const takersIn = remembered((program: Program, file: ParsedFile) =>
  program.symbolsOf(file).bodies.filter((fn) => program.signatureOf(fn).parameters.some((type) => isCandidate(program, file, type))),
);

function hintsFor(context: Context, file: ParsedFile, fn: FunctionInfo): Finding[] {
  const { program } = context;
  const site = isFreeToChange(program, fn) ? siteOf(context, fn) : undefined;
  if (!site || file.inactive.some((region) => overlaps(region, fn.declaration))) return [];
  return site.bound.parameters.flatMap((parameter, index): Finding[] => {
    const form = isCandidate(program, file, parameter.type) ? betterForm(site, parameter) : undefined;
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
  advise: (file, context, alarms) =>
    takersIn(context.program, file)
      .flatMap((fn) => hintsFor(context, file, fn))
      .filter(({ span }) => !isAlarmed(span, alarms)),
};
