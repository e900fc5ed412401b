/** Spells the standard library's names as the file does. */
import type { Program } from '../../program/program';
import type { ParsedFile } from '../../syntax/tree';
import { nameText } from '../../syntax/walk';

/** `std::name`, or the bare name where that is the file's habit at this offset and can mean nothing else. */
export function stdName(program: Program, file: ParsedFile, offset: number, name: string): string {
  const view = program.viewOf(file);
  const usings = file.declarations.filter((declaration) => declaration.kind === 'using').filter(({ end }) => end <= offset);
  if (usings.some((using) => !using.isNamespace && nameText(using.name) === `std::${name}`)) return name;
  const isOpen = usings.some((using) => using.isNamespace && !using.as && nameText(using.name) === 'std');
  const isAmbiguous = view.named(name).length > 0 || view.usedNamespaces.some((namespace) => /boost|tr1|absl/.test(namespace));
  // Compilers warn of a bare `move`.
  const isHabit = name !== 'move' && !/\bstd::(\w+_ptr|make_\w+|vector|string|cout)\b/.test(file.source.text);
  return isOpen && isHabit && !isAmbiguous ? name : `std::${name}`;
}
