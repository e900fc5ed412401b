/** The shapes of the library tables. One row gives both the type of a result and the effect of the call. */

/** What a function does with one argument. Only `keeps` and `frees` outlast the call. */
export type ArgumentUse =
  /** It looks at the number or the address, and at nothing behind it. */
  | 'value'
  | 'reads'
  /** It may also write behind a pointer or reference that is not `const`. */
  | 'writes'
  /** It writes a run of bytes, or of characters, from the pointer on. */
  | 'fills-bytes'
  | 'fills-text'
  /** It copies the bytes elsewhere, and with them any pointer among them. */
  | 'copies-bytes'
  /** A `printf` format, which says what happens to the arguments after it. */
  | 'format'
  /** An iterator or a range whose elements it looks at, or also moves about. */
  | 'range'
  | 'reorders'
  /** An iterator that it assigns elements through. */
  | 'output'
  /** A function that it calls with the elements before it returns. */
  | 'calls'
  /** The same for a comparison, which takes none of them over. */
  | 'compares'
  /** The address of a pointer, in which it stores what the row `allocates`. */
  | 'receives'
  /** It releases it, as the row's `deallocator`. */
  | 'frees'
  | 'keeps';

export type ResultType =
  | 'void'
  | 'number'
  | 'bool'
  | 'text'
  | 'const-text'
  | 'bytes'
  | 'callable'
  /** An integer that names an open file or socket. */
  | 'descriptor'
  /** A class of the tables by value, or a pointer to one. */
  | { value: string }
  | { pointer: string }
  /** A reference to the object of the method. */
  | 'receiver'
  /** By value, by reference or by pointer: the type of the first argument. */
  | 'first'
  | 'first-reference'
  | 'first-pointer'
  /** An iterator of the first argument, whether that is an iterator or a container. */
  | 'position'
  | 'type-argument'
  /** The first argument's kind of smart pointer, to the template argument. */
  | 'cast-owner'
  /** A pair or tuple of copies of the arguments, or of references to them. */
  | 'tuple'
  | 'tuple-of-references'
  | 'optional-of-first'
  /** A `reference_wrapper`, an insert iterator or a view, over the first argument. */
  | 'wrapper'
  | 'inserter'
  | 'range-view';

/** What a returned pointer, reference or iterator points to. */
export type ResultSource =
  /** What the row `allocates`. */
  | 'fresh'
  | 'static'
  | 'first'
  | 'first-or-null'
  /** Somewhere in the array or range of the first argument. */
  | 'into-first'
  | 'address-of-first'
  /** One of the arguments, each taken by reference. */
  | 'an-argument'
  | 'into-receiver'
  /** No address: a value that is the same for the same arguments. */
  | 'repeatable';

/** An effect that the uses of the arguments cannot express. */
export type SpecialEffect =
  | 'ends'
  | 'moves'
  | 'adds-const'
  | 'makes-unique'
  | 'makes-shared'
  | 'makes-tuple'
  /** Assigning to its result assigns to its arguments. */
  | 'ties'
  /** `std::get` and its kin: by reference, or by pointer. */
  | 'selects'
  | 'selects-if'
  | 'reallocates'
  /** It allocates only when its buffer argument, the one that it fills, is null. */
  | 'allocates-for-null'
  /** Given null, it goes on in the text that its last argument remembers. */
  | 'resumes'
  | 'swaps'
  | 'exchanges'
  | 'advances'
  | 'casts-owner'
  | 'casts-owner-or-fails'
  | 'shares-this'
  | 'observes-this'
  | 'deletes-elements'
  | 'binds'
  | 'invokes'
  /** It starts its callable argument, which runs on after the call. */
  | 'launches'
  | 'detaches'
  | 'synchronises'
  /** Its second argument, a `QObject`, becomes the parent of its first, and deletes it when it goes. */
  | 'parents'
  /** From here on something else frees the object of the method. */
  | 'gives-away';

/** A family of allocations: what `allocator` makes, only `deallocator` may release. */
export interface Resource {
  allocator: string;
  deallocator: string;
}

export interface FunctionRow {
  /** The arguments that every call has. Without `rest`, a call with more is of some other function. */
  takes?: readonly ArgumentUse[];
  rest?: ArgumentUse;
  returns?: ResultType;
  gives?: ResultSource;
  does?: SpecialEffect;
  allocates?: Resource;
  /** What the new memory holds; unknown when absent. */
  content?: 'unset' | 'zero' | 'text';
  deallocator?: string;
  /** Given a container, it does what this member of the container does. */
  asMember?: string;
}

export type SmartFamily = 'unique' | 'shared' | 'weak' | 'auto';

export type SmartRole = 'get' | 'release' | 'reset' | 'swap' | 'lock' | 'expired' | 'query';

/** Containers are grouped by their interface. An `optional` is any holder of at most one value. */
export type ContainerFamily = 'vector' | 'string' | 'deque' | 'list' | 'tree' | 'hash' | 'array' | 'adaptor' | 'qt' | 'optional';

/** How elements are kept, which decides what invalidates them. */
export type Storage =
  /** Growth may move them all. */
  | 'contiguous'
  /** Growth at an end spoils iterators, and moves no element. */
  | 'blocks'
  /** Each stays until it is erased. */
  | 'nodes'
  /** Like nodes, but growth may spoil iterators. */
  | 'buckets'
  /** In the container itself. */
  | 'inline';

export type ContainerRole =
  | 'append'
  | 'insert'
  | 'emplace-append'
  | 'emplace'
  /** Adds several elements, of which we know nothing. */
  | 'extend'
  | 'assign'
  | 'at'
  | 'end-element'
  /** The value in an `optional` or a `variant`. */
  | 'content'
  | 'begin'
  | 'end'
  | 'find'
  | 'data'
  | 'size'
  | 'empty'
  | 'erase'
  /** Erases the elements that have a value, or that a predicate picks. */
  | 'remove'
  | 'pop'
  | 'take'
  | 'clear'
  | 'resize'
  | 'reserve'
  | 'shrink'
  | 'swap'
  /** Nodes move between this container and another holder, and stay where they are in memory. */
  | 'splice'
  | 'reorder'
  | 'query'
  | 'edit-text'
  /** Changes or shortens text in place. */
  | 'trim-text'
  | 'other';

export type MemberResult =
  | 'void'
  | 'number'
  | 'bool'
  | 'unknown'
  /** A reference to an element, or to a map's value; or a copy of it. */
  | 'element'
  | 'element-copy'
  | 'iterator'
  /** An iterator, paired with a `bool` where keys are unique. */
  | 'inserted'
  | 'data'
  | 'const-data'
  | 'self'
  | 'self-copy'
  /** A reference to the string that a path consists of. */
  | 'own-string'
  | { value: string };

export interface MemberRow {
  role: ContainerRole;
  returns: MemberResult;
  /** The end of the sequence that it works at. */
  end?: 'front' | 'back';
  /** It works on the element after the position that it is given. */
  isAfter?: boolean;
}

export type Origin = 'std' | 'boost' | 'qt';

export interface ContainerRow {
  kind: 'container';
  origin: Origin;
  family: ContainerFamily;
  storage: Storage;
  members: ReadonlyMap<string, MemberRow>;
  keys?: 'unique' | 'repeated';
  isMap?: boolean;
  /** The class of its elements, where no template argument gives it; `any` for an alternative chosen at run time. */
  element?: string;
}

export interface SmartRow {
  kind: 'smart';
  origin: Origin;
  family: SmartFamily;
  isArray?: boolean;
}

/** A class whose inside we do not follow. */
export interface OpaqueRow {
  kind: 'opaque';
  methods: ReadonlyMap<string, FunctionRow>;
  constructs?: FunctionRow;
  /** What frees one that is made with `new`: its maker, or its parent if it is given one. */
  freedBy: 'maker' | 'parent';
  isStream?: boolean;
  /** As a base class, it adds nothing to ownership. */
  isHarmlessBase?: boolean;
}

export type ClassRow =
  | ContainerRow
  | SmartRow
  | OpaqueRow
  /** A view of text has no template argument for its elements. */
  | { kind: 'view'; of: 'text' | 'elements' | 'object' }
  | { kind: 'pair' | 'tuple' | 'callable' | 'number' | 'owner' }
  /** An integer or an opaque pointer that names something open. */
  | { kind: 'handle' };
