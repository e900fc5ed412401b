import type { BoundFunction, Local, Typed } from '../program/bound';
import type { Program } from '../program/program';
import { UNKNOWN, type TuplePart, type Type } from '../program/types';
import type { Expression, Span } from '../syntax/tree';
import type { Block, Cleanup, Exit, ExitCause, Located, Loop, Operation, Part, Register, Slot, UnknownName } from './graph';

const UNTYPED: Typed = { type: UNKNOWN, category: 'value' };

/** Where a jump goes, and the scopes that are still open there. */
export interface JumpTarget {
  block: Block;
  cleanup: Cleanup | undefined;
}

/** Collects the blocks of one function, and knows which scopes and loops are open. */
export class Builder {
  readonly entry: Block = { order: 0, instructions: [] };
  readonly slots: Slot[] = [
    { lastUse: Infinity, exposed: true },
    { lastUse: Infinity, exposed: true },
  ];
  readonly openLoops: { loop: Loop; used: Set<Register>; firstSlot: Register }[] = [];
  /** The first arguments of the constructors whose arguments are being lowered. */
  readonly converting: (Expression | undefined)[] = [];
  /** The expressions from other declarations that have been typed for this graph. */
  readonly detached = new Set<Expression>();
  current = this.entry;
  cleanup: Cleanup | undefined;
  breakTo: JumpTarget | undefined;
  continueTo: JumpTarget | undefined;
  instructionCount = 0;
  /** The condition being lowered is an assertion's. */
  isAsserting = false;
  /** While code from another declaration is lowered in place: the node that brought it in, and how deep that nests. */
  borrowed: { site: Span; depth: number; self?: Register } | undefined;
  private readonly slotOfLocal = new Map<Local, Register>();
  private blockCount = 1;
  private lastTemporary = 0;

  constructor(
    readonly program: Program,
    readonly bound: BoundFunction,
    readonly returns: Type,
  ) {}

  typed(expression: Expression): Typed {
    return this.bound.typed.get(expression) ?? UNTYPED;
  }

  register(): Register {
    return --this.lastTemporary;
  }

  emit(site: Span, operation: Operation): void {
    this.current.instructions.push(Object.assign(operation, this.locate(site)));
  }

  /** Emits an operation that yields a value, and gives the register that holds it. */
  produce(site: Span, operation: (to: Register) => Operation): Register {
    const to = this.register();
    this.emit(site, operation(to));
    return to;
  }

  constant(site: Span, value: number): Register {
    return this.produce(site, (to) => ({ op: 'constant', to, value }));
  }

  unknown(site: Span, name?: UnknownName): Register {
    return this.produce(site, (to) => ({ op: 'unknown', to, name }));
  }

  load(site: Span, address: Register, type: Type): Register {
    return this.produce(site, (to) => ({ op: 'load', to, address, type }));
  }

  field(site: Span, base: Register, member: Part): Register {
    return this.produce(site, (to) => ({ op: 'field', to, base, member }));
  }

  part(site: Span, tuple: Register, { path }: TuplePart): Register {
    return path.reduce((base, kind) => this.field(site, base, { kind }), tuple);
  }

  dereference(site: Span, pointer: Register, subject: Span, isImplicit = false): Register {
    return this.produce(site, (to) => ({ op: 'dereference', to, pointer, subject, isImplicit }));
  }

  temporary(site: Span, type: Type): Register {
    return this.produce(site, (to) => ({ op: 'declare', to, type, isTemporary: true, isBlank: false }));
  }

  endStatement(site: Span): void {
    this.emit(site, { op: 'end-statement' });
    this.lastTemporary = 0;
  }

  newBlock(): Block {
    return { order: Infinity, instructions: [] };
  }

  /** Goes on in `block`; an open block falls into it. */
  start(block: Block, site: Span): void {
    this.finish(site, { op: 'jump', to: block });
    block.order = this.blockCount++;
    this.current = block;
  }

  /** Goes on in a block that a condition leads to, where the condition's temporaries end. */
  startAfter(condition: Span, block: Block): void {
    this.start(block, condition);
    this.endStatement(condition);
  }

  finish(site: Span, exit: Exit): void {
    if (exit.op === 'branch' && this.isAsserting) exit.isAssumed = true;
    this.current.exit ??= Object.assign(exit, this.locate(site));
  }

  /** Ends the path; what follows is unreachable until a label or a join. */
  leave(site: Span, exit: Exit): void {
    this.finish(site, exit);
    this.start(this.newBlock(), site);
  }

  newSlot(local?: Local): Register {
    const slot = this.slots.push({ local, lastUse: local ? this.current.order : Infinity, exposed: false }) - 1;
    if (local) this.slotOfLocal.set(local, slot);
    return slot;
  }

  /** Nothing for a local that this graph does not declare: a lambda's view of its surroundings. */
  useSlot(local: Local, exposes: boolean): Register | undefined {
    const register = this.slotOfLocal.get(local);
    const slot = register === undefined ? undefined : this.slots[register];
    if (register === undefined || !slot) return undefined;
    slot.lastUse = Math.max(slot.lastUse, this.current.order);
    slot.exposed ||= exposes;
    for (const { used, firstSlot } of this.openLoops) if (register < firstSlot) used.add(register);
    return register;
  }

  /** Storage that lives until the enclosing scope ends. */
  declare(site: Span, type: Type, local?: Local, isBlank = false): Register {
    const slot = this.newSlot(local);
    this.emit(site, { op: 'declare', to: slot, type, local, isTemporary: false, isBlank });
    return slot;
  }

  destroyAtScopeEnd(slot: Register, type: Type): void {
    this.cleanup = { kind: 'variable', slot, type, parent: this.cleanup };
  }

  unwindTo(outer: Cleanup | undefined, site: Span, cause: ExitCause): void {
    for (let cleanup = this.cleanup; cleanup && cleanup !== outer; cleanup = cleanup.parent) {
      if (cleanup.kind === 'variable') this.emit(site, { op: 'end-life', slot: cleanup.slot, type: cleanup.type, cause });
    }
  }

  inScope(whole: Span, work: () => void): void {
    const outer = this.cleanup;
    work();
    this.unwindTo(outer, endOf(whole), 'scope');
    this.cleanup = outer;
  }

  private locate(site: Span): Located {
    const id = this.instructionCount++;
    return this.borrowed ? { id, site: this.borrowed.site, inner: site } : { id, site, inner: undefined };
  }
}

/** A node's last character, which follows the node when an edit moves it. */
class LastCharacter implements Span {
  constructor(private readonly whole: Span) {}
  get file(): Span['file'] {
    return this.whole.file;
  }
  get start(): number {
    return this.whole.end - 1;
  }
  get end(): number {
    return this.whole.end;
  }
  get inMacro(): boolean {
    return this.whole.inMacro;
  }
}

export function endOf(whole: Span): Span {
  return new LastCharacter(whole);
}
