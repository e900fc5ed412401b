import { Language, Parser, type Tree } from 'web-tree-sitter';

const ROLES = {
  identifier: 'operand',
  pointer_expression: 'prefix',
  pointer_declarator: 'prefix',
  call_expression: 'postfix',
  field_expression: 'postfix',
  subscript_expression: 'postfix',
  update_expression: 'postfix',
  array_declarator: 'postfix',
  function_declarator: 'postfix',
  binary_expression: 'infix',
  assignment_expression: 'infix',
  comma_expression: 'infix',
  conditional_expression: 'conditional',
} as const;

/** A node of tree-sitter's tree, over the prepared words `first` to `last`. */
export interface GrammarNode {
  role: (typeof ROLES)[keyof typeof ROLES];
  first: number;
  last: number;
}

/** Only this layer calls it. */
export interface Grammar {
  /** The nodes of a prepared expression or declarator, children before parents; undefined when the grammar rejects it. */
  parse(phrase: 'expression' | 'declarator', words: readonly string[]): readonly GrammarNode[] | undefined;
}

/** Prepared phrases hold no names, so they repeat: 600,000 lines of real code have a few thousand different ones. */
const MAX_REMEMBERED_WORDS = 200_000;

const OPENINGS = { expression: 'return ', declarator: 'static int ' };

function stepsOf(tree: Tree, roles: ReadonlyMap<number, GrammarNode['role']>, wordAt: Int32Array): GrammarNode[] {
  const steps: GrammarNode[] = [];
  const cursor = tree.walk();
  for (let descending = true; ;) {
    if (descending && cursor.gotoFirstChild()) continue;
    const role = roles.get(cursor.nodeTypeId);
    if (role) steps.push({ role, first: wordAt[cursor.startIndex] ?? 0, last: wordAt[cursor.endIndex - 1] ?? 0 });
    descending = cursor.gotoNextSibling();
    if (!descending && !cursor.gotoParent()) break;
  }
  cursor.delete();
  return steps;
}

export async function loadGrammar(runtimeWasm: Uint8Array, cppWasm: Uint8Array): Promise<Grammar> {
  await Parser.init({ wasmBinary: runtimeWasm, locateFile: (name: string) => name });
  const language = await Language.load(cppWasm);
  const parser = new Parser().setLanguage(language);
  const roles = new Map(Object.entries(ROLES).map(([type, role]) => [language.idForNodeType(type, true) ?? -1, role]));
  const remembered = new Map<string, GrammarNode[] | undefined>();
  let rememberedWords = 0;

  function parseAfresh(opening: string, words: readonly string[]): GrammarNode[] | undefined {
    const text = `${opening}${words.join(' ')};`;
    const wordAt = new Int32Array(text.length);
    let offset = opening.length;
    words.forEach((word, index) => wordAt.fill(index, offset, (offset += word.length + 1)));
    const tree = parser.parse(text);
    try {
      return tree && !tree.rootNode.hasError ? stepsOf(tree, roles, wordAt) : undefined;
    } finally {
      tree?.delete();
    }
  }

  return {
    parse(phrase, words) {
      const key = phrase[0] + words.join(' ');
      const known = remembered.get(key);
      if (known || remembered.has(key)) return known;
      if (rememberedWords > MAX_REMEMBERED_WORDS) {
        remembered.clear();
        rememberedWords = 0;
      }
      const steps = parseAfresh(OPENINGS[phrase], words);
      remembered.set(key, steps);
      rememberedWords += words.length;
      return steps;
    },
  };
}
