// The kernel has no garbage collector: memory is handed out once and reused by its owner.

/** Tells the host that its typed views of the memory are stale. */
declare function grown(): void;

let top: usize = (__heap_base + 15) & ~15;

/** Zeroed bytes, aligned to 16, that are never freed. Returns 0 when the memory cannot grow. */
export function allocate(bytes: i32): usize {
  const start = top;
  const end = (<u64>start + <u64>bytes + 15) & ~15;
  const missingPages = <i32>((end + 0xffff) >> 16) - memory.size();
  if (missingPages > 0) {
    if (end > 0x7fff0000 || memory.grow(missingPages) < 0) return 0;
    grown();
  }
  top = <usize>end;
  return start;
}

export function allocateOrTrap(bytes: i32): usize {
  const address = allocate(bytes);
  if (address === 0) unreachable();
  return address;
}

/** A buffer that is reused from call to call. It doubles, so what it abandons is less than what it holds. */
@unmanaged
export class Scratch {
  address: usize;
  capacity: i32;

  /** Makes room for `bytes`, keeping the contents, and returns the address. */
  @inline
  reserve(bytes: i32): usize {
    if (bytes > this.capacity) this.grow(bytes);
    return this.address;
  }

  private grow(bytes: i32): void {
    const capacity = max(bytes, max(this.capacity << 1, 4096));
    const address = allocateOrTrap(capacity);
    memory.copy(address, this.address, this.capacity);
    this.address = address;
    this.capacity = capacity;
  }
}

export function newScratch(): Scratch {
  return changetype<Scratch>(allocate(offsetof<Scratch>()));
}

const LEAST_REGION_BYTES = 1 << 17;

/** Records that stay where they are until all are dropped at once. A full region is followed by one twice as large. */
@unmanaged
export class Arena {
  /** How many bytes have been taken since `clear`. */
  taken: i32;
  private region: usize;
  private capacity: i32;
  private used: i32;

  /** Bytes that hold anything, aligned to 16. */
  take(bytes: i32): usize {
    const size = (bytes + 15) & ~15;
    if (this.used + size > this.capacity) {
      this.capacity = max(size, max(this.capacity << 1, LEAST_REGION_BYTES));
      this.region = allocateOrTrap(this.capacity);
      this.used = 0;
    }
    const address = this.region + this.used;
    this.used += size;
    this.taken += size;
    return address;
  }

  /** A record whose fields are all 0. */
  make<T>(): T {
    const address = this.take(<i32>offsetof<T>());
    for (let at: usize = 0; at < offsetof<T>(); at += 16) v128.store(address + at, i32x4.splat(0));
    return changetype<T>(address);
  }

  clear(): void {
    this.taken = this.used = 0;
  }
}

export function newArena(): Arena {
  return changetype<Arena>(allocate(offsetof<Arena>()));
}

/** The record at `index` of an array that begins at `first`. */
export function recordAt<T>(first: usize, index: i32): T {
  return changetype<T>(first + index * offsetof<T>());
}
