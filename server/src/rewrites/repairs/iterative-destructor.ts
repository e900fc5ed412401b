/** Destroys a chain one node at a time. */
import { destructorOf } from '../../program/classes';
import { deletionInDestructor } from '../../rules/advice/recursive-destructor';
import { siteOf, statementFor } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import { textOf } from '../../syntax/walk';
import { needsCopy } from '../code/class-uses';
import { freshName, hidesUseOf, parentsOf } from '../code/site';
import type { Fix } from '../fix';
import { Edits } from '../text/edits';
import { addInclude } from '../text/includes';
import { addPublicMembers } from '../text/members';
import { appendToBlock, replaceStatement } from '../text/statements';

export function iterativeDestructor({ cause }: Finding, context: Context): Fix[] {
  if (cause.kind !== 'owning-chain') return [];
  const { program } = context;
  const { name, owner, variable } = cause.link;
  const type = program.fieldType(cause.link);
  const declared = destructorOf(owner);
  const site = declared && siteOf(context, declared);
  const isConst =
    /\bconst\b/.test(variable.file.text.slice(variable.type.start, variable.nameSpan.start)) ||
    ('isConst' in variable.type && variable.type.isConst) ||
    (type.kind === 'pointer' && type.toConst);
  if (isConst || (site && (hidesUseOf(site, name) || site.bound.locals.some((local) => local.name === name)))) return [];
  const edits = new Edits();
  const title = `Destroy the chain of '${name}' in a loop`;
  if (type.kind !== 'smart') {
    const deletion = deletionInDestructor(context, cause.link);
    const statement = site && deletion && statementFor(site, deletion);
    if (!statement) return [];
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
    const guards = parentsOf(site)
      .ancestors(statement)
      .filter((outer) => outer.kind !== 'block');
    const isNullTest = guards.every(
      (guard) => guard.kind === 'if' && new RegExp(`^(this->)?${name}(\\s*!=\\s*\\w+)?$`).test(textOf(guard.condition)),
    );
    return isNullTest && !parentsOf(site).nodes.some(({ kind }) => kind === 'return') ? edits.toFixes(title, 'review') : [];
  }
  if (type.origin !== 'std' || type.family === 'auto') return [];
  const loop = [
    `while (${name}${type.family === 'shared' ? ` && ${name}.use_count() == 1` : ''})`,
    `\t${name} = std::move(${name}->${name});`,
  ];
  if (site) {
    if (parentsOf(site).nodes.some(({ kind }) => kind === 'return')) return [];
    appendToBlock(edits, site.bound.content.block, loop);
  } else if (declared) {
    const defaulted = /\s*=\s*default\s*;$/.exec(textOf(declared.declaration));
    if (!defaulted) return [];
    edits.replace(
      { ...declared.declaration, start: declared.declaration.end - defaulted[0].length },
      ` { ${loop.map((line) => line.trim()).join(' ')} }`,
    );
  } else {
    // A declared destructor takes away the implicit move, and needs every member's type to be complete.
    const isIncomplete = owner.fields.some((field) =>
      [program.fieldType(field)].some(
        (member) => member.kind === 'smart' && member.to.kind === 'class' && !member.to.info.declaration.definition,
      ),
    );
    if (isIncomplete || needsCopy(context, owner)) return [];
    addPublicMembers(edits, owner, [`~${owner.name}() {`, ...loop.map((line) => `\t${line}`), '}']);
  }
  addInclude(edits, program, site?.file ?? owner.scope.file, 'utility');
  return edits.toFixes(title, 'review');
}
