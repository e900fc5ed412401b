/** Destroys a chain one node at a time. */
import { selfLinksOf } from '../../../contracts/links';
import { destructorOf } from '../../../program/classes';
import type { FieldInfo } from '../../../program/symbols';
import type { SmartType, Type } from '../../../program/types';
import { calleesOf } from '../../../rules/advice/callees';
import { deletionInDestructor } from '../../../rules/advice/recursive-destructor';
import { siteOf, statementFor, type Site } from '../../../rules/advice/site';
import type { Finding } from '../../../rules/finding';
import type { Context } from '../../../rules/rule';
import { encloses, textOf } from '../../../syntax/walk';
import { needsCopy } from '../../code/class-uses';
import { addToDestructor } from '../../code/destructors';
import { freshName, hidesUseOf, parentsOf } from '../../code/site';
import type { Fix } from '../../fix';
import { Edits } from '../../text/edits';
import { addInclude } from '../../text/includes';
import { replaceStatement } from '../../text/statements';

/** In a loop the nodes go in another order, with their links cut, which a destructor that looks at other nodes would see. */
function mayLookAtOthers(site: Site, link: FieldInfo): boolean {
  const { program } = site;
  const others = selfLinksOf(program, link.owner).filter((field) => field !== link);
  const { sites } = calleesOf(site, [site.bound.fn]);
  return sites.some(({ uses }) => others.some((field) => uses.ofField(field).some(({ kind }) => kind !== 'assigned')));
}

function unlinkByHand(edits: Edits, site: Site, link: FieldInfo): void {
  const { name } = link;
  const deletion = deletionInDestructor(site, link);
  const statement = deletion && statementFor(site, deletion);
  if (!statement) return void edits.refuse();
  const node = freshName(site, 'node');
  replaceStatement(edits, parentsOf(site), statement, [
    `while (${name}) {`,
    `\tauto* ${node} = ${name};`,
    `\t${name} = ${node}->${name};`,
    `\t${node}->${name} = nullptr;`,
    `\tdelete ${node};`,
    '}',
  ]);
  // Under a condition of the node's own, the later nodes would not have been freed.
  const guards = site.uses.statements.filter((outer) => outer.kind !== 'block' && outer !== statement && encloses(outer, statement));
  const isNullTest = new RegExp(`^(this->)?${name}(\\s*!=\\s*\\w+)?$`);
  if (!guards.every((guard) => guard.kind === 'if' && isNullTest.test(textOf(guard.condition)))) edits.refuse();
}

function unlinkByMoving(edits: Edits, context: Context, { name, owner }: FieldInfo, type: SmartType): void {
  const { program } = context;
  // A declared destructor takes away the implicit move, and needs every member's type to be complete.
  const isIncomplete = (member: Type): boolean =>
    member.kind === 'smart' && member.to.kind === 'class' && !member.to.info.declaration.definition;
  const resists = (): boolean => owner.fields.some((field) => isIncomplete(program.fieldType(field))) || needsCopy(context, owner);
  if (type.origin !== 'std' || type.family === 'auto' || (!destructorOf(owner) && resists())) return void edits.refuse();
  const loop = [
    `while (${name}${type.family === 'shared' ? ` && ${name}.use_count() == 1` : ''})`,
    `\t${name} = std::move(${name}->${name});`,
  ];
  addInclude(edits, program, addToDestructor(edits, context, owner, loop), 'utility');
}

export function iterativeDestructor({ cause }: Finding, context: Context): Fix[] {
  if (cause.kind !== 'owning-chain') return [];
  const { link } = cause;
  const { name, owner, variable } = link;
  const type = context.program.fieldType(link);
  const declared = destructorOf(owner);
  const site = declared && siteOf(context, declared);
  const isConst =
    /\bconst\b/.test(variable.file.text.slice(variable.type.start, variable.nameSpan.start)) ||
    ('isConst' in variable.type && variable.type.isConst) ||
    (type.kind === 'pointer' && type.toConst);
  const isHidden = site && (hidesUseOf(site, name) || site.bound.locals.some((local) => local.name === name));
  if (isConst || isHidden || (site && (mayLookAtOthers(site, link) || site.uses.statements.some(({ kind }) => kind === 'return'))))
    return [];
  const edits = new Edits();
  if (type.kind === 'smart') unlinkByMoving(edits, context, link, type);
  else if (site) unlinkByHand(edits, site, link);
  return edits.toFixes(`Destroy the chain of '${name}' in a loop`, 'review');
}
