/** Stops two objects from sharing the pointer that each frees. */
import { specialMemberOf } from '../../program/classes';
import type { Program } from '../../program/program';
import type { ClassInfo, FieldInfo } from '../../program/symbols';
import { overlaps } from '../../rules/advice/advising';
import { callOf, siteOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import { keptDefaultConstructor, needsCopy } from '../code/class-uses';
import { isMutable } from '../code/constness';
import { callSitesOf, type Callers } from '../code/references';
import { faultOf } from '../code/site';
import type { Fix } from '../fix';
import { deepCopies } from '../structures/deep-copies';
import { Edits } from '../text/edits';
import { addPublicMembers } from '../text/members';

/** The declarations that forbid whichever copy operations the class leaves to the compiler. */
export function deletedCopies(program: Program, info: ClassInfo): string[] {
  const { name } = info;
  return [
    ...(specialMemberOf(program, info, 'copy-constructor') ? [] : [`${name}(const ${name}&) = delete;`]),
    ...(specialMemberOf(program, info, 'copy-assignment') ? [] : [`${name}& operator=(const ${name}&) = delete;`]),
  ];
}

function forbidCopies(context: Context, info: ClassInfo): Fix[] {
  const lines = deletedCopies(context.program, info);
  const kept = lines.length > 0 && !needsCopy(context, info) ? keptDefaultConstructor(context, info) : undefined;
  if (!kept) return [];
  const edits = new Edits();
  addPublicMembers(edits, info, [...kept, ...lines]);
  return edits.toFixes(`Forbid copying '${info.name}'`, 'review');
}

function copyDeeply(context: Context, info: ClassInfo, shared: FieldInfo): Fix[] {
  const edits = new Edits();
  const lines = deepCopies(edits, context, info);
  if (lines && lines.length > 0) addPublicMembers(edits, info, lines);
  return lines ? edits.toFixes(`Give each copy of '${info.name}' its own '${shared.name}'`, 'review') : [];
}

/** Whether a reference can stand for the parameter: nothing where it cannot, or else whether that may be `const`. */
function referenceFor(callee: Site, index: number, callers: Callers): { isConst: boolean } | undefined {
  const parameter = callee.bound.parameters[index];
  const uses = parameter ? callee.uses.ofLocal(parameter) : [];
  if (!parameter?.variable || parameter.variable.initializer || !uses.every(({ kind }) => kind === 'dot' || kind === 'index'))
    return undefined;
  const isConst = uses.every((use) => {
    const method = use.kind === 'dot' ? callOf(callee, use.call) : undefined;
    return method?.kind === 'function' && method.fn.declaration.isConst;
  });
  const wasConst = 'isConst' in parameter.variable.type && parameter.variable.type.isConst;
  const binds = callers.calls.every(({ site, call }) => [call.args.items[index]].every((item) => item && isMutable(site, item)));
  return isConst || wasConst || binds ? { isConst } : undefined;
}

/** The copy is an argument: the function can take a reference instead. */
function passByReference(site: Site, finding: Finding, info: ClassInfo): Fix[] {
  const use = site.uses.all
    .filter((each) => each.kind === 'passed')
    .find(({ node, to }) => to?.kind === 'class' && to.info.scope.path === info.scope.path && overlaps(finding.span, node));
  const callee = use?.call?.kind === 'function' && !use.call.isVirtual ? siteOf(site, use.call.fn) : undefined;
  const callers = callee && callSitesOf(site, callee.bound.fn);
  const reference = use && callers && referenceFor(callee, use.index, callers);
  if (!reference) return [];
  const edits = new Edits();
  for (const { declaration } of callers.declarations) {
    const variable = declaration.parameters[use.index];
    if (variable?.type.kind !== 'named' || /^\s*const\b/.test(variable.file.text.slice(variable.type.end, variable.end))) return [];
    edits.wrap(variable.type, reference.isConst && !variable.type.isConst ? 'const ' : '', '&');
  }
  return edits.toFixes(`Pass '${callee.bound.parameters[use.index]?.name}' by reference`, 'review');
}

export function deleteCopies(finding: Finding, context: Context): Fix[] {
  const { cause } = finding;
  if (cause.kind === 'copyable-owner') return [...forbidCopies(context, cause.owner), ...copyDeeply(context, cause.owner, cause.field)];
  const fault = faultOf(finding, 'shallow-copy');
  const site = fault && siteOf(context, fault.fn);
  if (!fault) return [];
  return [...copyDeeply(context, fault.owner, fault.field), ...(site ? passByReference(site, finding, fault.owner) : [])];
}
