import type { Register } from '../../flow/graph';
import { removeAt } from './region-table';
import type { Value } from './values';

/** The slots of a frame that hold something. A long function has thousands, of which few are in use at a time. */
export class Slots {
  constructor(
    readonly registers: Register[] = [],
    /** In the order of `registers`. */
    readonly values: Value[] = [],
  ) {}

  copy(): Slots {
    return new Slots(this.registers.slice(), this.values.slice());
  }

  get(register: Register): Value | undefined {
    const index = this.indexOf(register);
    return index < 0 ? undefined : this.values[index];
  }

  set(register: Register, value: Value | undefined): void {
    const index = this.indexOf(register);
    if (value && index >= 0) {
      this.values[index] = value;
    } else if (value) {
      this.registers.push(register);
      this.values.push(value);
    } else if (index >= 0) {
      removeAt(this.registers, index);
      removeAt(this.values, index);
    }
  }

  private indexOf(register: Register): number {
    let index = this.registers.length - 1;
    while (index >= 0 && this.registers[index] !== register) index--;
    return index;
  }
}
