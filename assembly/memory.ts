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
    const address = allocate(capacity);
    if (address === 0) unreachable();
    memory.copy(address, this.address, this.capacity);
    this.address = address;
    this.capacity = capacity;
  }
}

export function newScratch(): Scratch {
  return changetype<Scratch>(allocate(offsetof<Scratch>()));
}
