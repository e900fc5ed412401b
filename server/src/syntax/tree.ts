/** Our own typed tree: the only view of C++ text that the later layers have. */

export interface SourceFile {
  /** Absolute, with forward slashes. */
  readonly path: string;
  text: string;
}

/**
 * A range of the original text in UTF-16 offsets, end exclusive.
 * An edit moves the spans that outlive it in place, so cached results keep spans, never offsets.
 */
export interface Span {
  readonly file: SourceFile;
  start: number;
  end: number;
  /** Its first or last token comes from a macro expansion, arguments included. That end lies on the invocation's. */
  readonly inMacro: boolean;
}

export interface NamePart {
  /** `vector`, `~Node`, `operator=`, `operator()`, `operator new`, `operator bool`, `unsigned long`: no optional spaces. */
  text: string;
  /** A template argument that is no type, such as `3`, is an `unknown` type. */
  args?: TypeSyntax[];
}

export interface Name extends Span {
  /** Starts with `::`. */
  global: boolean;
  parts: NamePart[];
}

/** A type's span is its specifiers when it is `named` or `auto` (without `const`), and reaches to the `*`, `&` or `]` otherwise. */
export type TypeSyntax = Span &
  (
    | { kind: 'named'; name: Name; isConst: boolean }
    | { kind: 'auto'; isConst: boolean }
    | { kind: 'pointer'; to: TypeSyntax; isConst: boolean }
    | { kind: 'reference'; to: TypeSyntax; rvalue: boolean }
    | { kind: 'array'; of: TypeSyntax; size?: Expression }
    | { kind: 'function' }
    | { kind: 'decltype'; operand: Expression }
    | { kind: 'unknown' }
  );

/** `(a, b)` or `{a, b}`, brackets included in the span. */
export interface Arguments extends Span {
  braced: boolean;
  items: Expression[];
}

export interface Capture extends Span {
  /** `this` for both `this` and `*this`. */
  name: string;
  byReference: boolean;
  value?: Expression;
}

export type Expression = Span &
  (
    | { kind: 'name'; name: Name }
    | { kind: 'this' }
    /** `NULL`, `nullptr` and `Q_NULLPTR` are `null`; `0` is a number. `value` is set for integers, characters and booleans. */
    | { kind: 'literal'; of: 'null' | 'number' | 'boolean' | 'character' | 'string'; value?: number }
    | { kind: 'parenthesized'; inner: Expression }
    | { kind: 'member'; object: Expression; arrow: boolean; name: Name }
    | { kind: 'index'; object: Expression; index: Expression }
    /** Also `T(x)` and `T{x}`, whose callee is a `name`: only the program knows that it is a type. */
    | { kind: 'call'; callee: Expression; args: Arguments }
    | { kind: 'unary'; operator: '*' | '&' | '!' | '-' | '+' | '~'; operand: Expression }
    | { kind: 'update'; operator: '++' | '--'; prefix: boolean; operand: Expression }
    /** Includes `&&`, `||` and `,`; `and`, `or` and `not_eq` arrive as their symbols. */
    | { kind: 'binary'; operator: string; left: Expression; right: Expression }
    | { kind: 'assign'; operator: string; target: Expression; value: Expression }
    | { kind: 'conditional'; condition: Expression; whenTrue: Expression; whenFalse: Expression }
    | { kind: 'cast'; style: 'c' | 'static' | 'dynamic' | 'const' | 'reinterpret'; type: TypeSyntax; operand: Expression }
    /** `type` is what one element is: `int*` for `new int*[n]`. */
    | { kind: 'new'; type: TypeSyntax; isArray: boolean; size?: Expression; placement: Expression[]; args?: Arguments }
    | { kind: 'delete'; isArray: boolean; operand: Expression }
    /** A braced list with no type before it. `designators[i]` is the field that item `i` names, if it does. */
    | { kind: 'list'; items: Expression[]; designators?: (string | undefined)[] }
    | {
        kind: 'lambda';
        captureDefault?: '=' | '&';
        captures: Capture[];
        parameters: Variable[];
        returns?: TypeSyntax;
        body: BlockStatement;
      }
    | { kind: 'throw'; operand?: Expression }
    /** `sizeof`, `alignof`, `typeid`, `noexcept`: nothing in it runs. */
    | { kind: 'unevaluated'; operand?: Expression }
    /** What could not be read or has no node here, with every identifier in it (`this` included). */
    | { kind: 'opaque'; mentions: string[] }
  );

export type Initializer = { style: 'equals'; value: Expression } | { style: 'arguments'; args: Arguments };

/** One declarator: a local, global, parameter or data member. Spans from its first `*`, `&` or name to its initialiser's end; a parameter includes its type. */
export interface Variable extends Span {
  /** Empty for an unnamed parameter and for a structured binding. */
  name: string;
  nameSpan: Span;
  /** `Clock` in `Clock* Clock::instance = nullptr;`. */
  qualifier?: string[];
  /** The names of `auto [a, b] = ...`. */
  bindings?: { name: string; nameSpan: Span }[];
  type: TypeSyntax;
  /** A parameter's default argument is an `equals` initialiser. */
  initializer?: Initializer;
  /** `static`, `extern` or `thread_local`. */
  isStatic: boolean;
  isBitField: boolean;
  /** The words in its attributes, and the macros out of view that stand beside its type and name. */
  annotations?: string[];
}

/** Spans from the first specifier to the semicolon. */
export interface Variables extends Span {
  kind: 'variables';
  variables: Variable[];
}

export interface BlockStatement extends Span {
  kind: 'block';
  statements: Statement[];
}

export type Condition = Expression | Variables;

export interface Handler extends Span {
  /** Absent for `catch (...)`. */
  parameter?: Variable;
  body: BlockStatement;
}

/** A statement's span includes its semicolon. */
export type Statement =
  | BlockStatement
  | Variables
  | ClassDeclaration
  | AliasDeclaration
  | UsingDeclaration
  | EnumDeclaration
  | (Span &
      (
        | { kind: 'expression'; expression: Expression }
        | { kind: 'if'; init?: Statement; condition: Condition; then: Statement; otherwise?: Statement }
        | { kind: 'while'; condition: Condition; body: Statement }
        | { kind: 'do'; body: Statement; condition: Expression }
        | { kind: 'for'; init?: Statement; condition?: Condition; step?: Expression; body: Statement }
        /** Also Qt's and Boost's `foreach`; `copiesRange` is set for Qt's, which walks a copy. */
        | { kind: 'range-for'; variable: Variable; range: Expression; copiesRange: boolean; body: Statement }
        | { kind: 'switch'; init?: Statement; condition: Condition; body: Statement }
        /** `case` and `label` are markers: the statements that follow are their siblings. No `value` means `default`. */
        | { kind: 'case'; value?: Expression }
        | { kind: 'label'; name: string }
        | { kind: 'goto'; label: string }
        | { kind: 'break' }
        | { kind: 'continue' }
        | { kind: 'return'; value?: Expression }
        | { kind: 'try'; body: BlockStatement; handlers: Handler[] }
        | { kind: 'empty' }
        /** Broken or unsupported text, with every identifier in it. */
        | { kind: 'unreadable'; mentions: string[] }
      ));

export interface MemberInitializer extends Span {
  name: Name;
  args: Arguments;
}

export interface BodyContent {
  initializers: MemberInitializer[];
  /** A function-try-block is a block that holds one `try`. */
  block: BlockStatement;
  /** Its braces do not balance, so where its scopes end is a guess. */
  unbalanced: boolean;
  /** The first place that could not be read, if any. */
  damage?: Span;
}

/** A function's body from its `:` or `{` to its `}`, parsed when first asked for. An edit inside it yields a new `Body`. */
export interface Body extends Span {
  /** Every identifier and keyword in it after macro expansion, known without parsing it. */
  words(): ReadonlySet<string>;
  /** The number of its tokens after macro expansion. */
  readonly size: number;
  /** The same object on every call. A body past a limit, or beyond reading, gives the reason instead. */
  content(): BodyContent | { failure: string };
}

export type Access = 'public' | 'protected' | 'private';

export interface FunctionDeclaration extends Span {
  kind: 'function';
  name: Name;
  /** Absent for constructors and destructors. Holds the trailing return type or a conversion's type where there is one. */
  returns?: TypeSyntax;
  parameters: Variable[];
  isVariadic: boolean;
  /** The names of all enclosing `template <...>` headers of this declaration; absent when it has none. */
  templateParameters?: string[];
  /** `virtual`, `override` or `final`. */
  isVirtual: boolean;
  isStatic: boolean;
  isConst: boolean;
  isExplicit: boolean;
  isNoexcept: boolean;
  /** `[[noreturn]]`, or its GNU or Microsoft spelling. */
  isNoreturn: boolean;
  isFriend: boolean;
  /** It stands for statements outside any function: its name and its braces are not in the text. */
  isPasted?: boolean;
  /** `[[clang::lifetimebound]]` after its parameters: the result refers into the object. */
  isBoundToObject?: boolean;
  special?: 'default' | 'delete' | 'pure';
  body?: Body;
}

export interface BaseClass extends Span {
  name: Name;
  access: Access;
}

export interface ClassDeclaration extends Span {
  kind: 'class';
  keyword: 'class' | 'struct' | 'union';
  /** Absent when anonymous. `typedef struct { } T;` is named `T`. A specialisation's last part has `args`. */
  name?: Name;
  templateParameters?: string[];
  isFinal: boolean;
  /** `[[gsl::Owner]]` or `[[gsl::Pointer]]`. */
  category?: 'owner' | 'pointer';
  bases: BaseClass[];
  /** Absent for a forward declaration. `braces` spans from `{` to `}`. */
  definition?: { braces: Span; members: Member[] };
}

export interface Member {
  access: Access;
  declaration: Declaration;
}

/** `typedef` or `using A = B`. */
export interface AliasDeclaration extends Span {
  kind: 'alias';
  name: string;
  templateParameters?: string[];
  type: TypeSyntax;
}

/** `using a::b;`, `using namespace a;`, or with `as`, `namespace as = a;`. */
export interface UsingDeclaration extends Span {
  kind: 'using';
  name: Name;
  isNamespace: boolean;
  as?: string;
}

export interface EnumDeclaration extends Span {
  kind: 'enum';
  name?: string;
  isScoped: boolean;
  /** `value` is set when it follows from integer literals alone. */
  enumerators: { name: string; value?: number }[];
}

/** `extern "C" { }` and inline namespaces leave no node: their content belongs to the enclosing scope. */
export type Declaration =
  | FunctionDeclaration
  | ClassDeclaration
  | Variables
  | AliasDeclaration
  | UsingDeclaration
  | EnumDeclaration
  | (Span &
      /** `names` is empty for an anonymous namespace. */
      (
        | { kind: 'namespace'; names: string[]; declarations: Declaration[] }
        | { kind: 'friend-class'; name: string }
        /** Broken text, or a macro that is out of view, with every identifier in it. */
        | { kind: 'unreadable'; mentions: string[] }
      ));

export interface Include extends Span {
  /** As written between the quotes or angle brackets. */
  target: string;
  angled: boolean;
  /** Inside an `#if` other than the include guard. */
  conditional: boolean;
  resolved?: string;
}

export interface ParsedFile {
  source: SourceFile;
  declarations: Declaration[];
  includes: Include[];
  /** The text that this reading's `#if` choices left out. */
  inactive: Span[];
  /** Why nothing of the file was read: it is binary, or past a limit. */
  failure?: string;
}
