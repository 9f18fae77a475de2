import { instantiateSync } from "@assemblyscript/loader";
import type { Host } from "../base/host.ts";
import { slice, unitAt } from "../base/text.ts";
import { callsOf } from "./calls.ts";

interface MemoryFunctions {
  allocate(bytes: number): number;
}

/** What assembly/shaping/engine.ts declares. */
export interface EngineImports {
  shapeSegment(engine: number, text: number, start: number, end: number, from: number, to: number): number;
  learnCharacter(engine: number, code: number, entry: number): void;
  learnPair(engine: number, first: number, firstEntry: number, second: number, secondEntry: number): number;
}

/** Up to this many units, a loop is faster than a call to the host. */
const SHORT_TEXT = 32;
const MOST_ARGUMENTS = 4096;

/**
 * One instance of the WASM kernel, which a formatter's documents share. No document depends on what stays in its
 * memory across an `await`. The views are replaced when the memory grows: read them again after a call.
 */
export class Kernel {
  u8!: Uint8Array;
  u16!: Uint16Array;
  i32!: Int32Array;
  f64!: Float64Array;
  /** Set by whoever makes the first shaper. */
  engines!: EngineImports;
  private calls!: object;
  private memory!: WebAssembly.Memory;
  private writeWhole: ((text: string, address: number) => void) | undefined;

  private constructor(private readonly host: Pick<Host, "textWriter">) {}

  static async create(host: Pick<Host, "compile" | "textWriter">): Promise<Kernel> {
    const module = await host.compile("kernel");
    const kernel = new Kernel(host);
    const engine = {
      shapeSegment: (...call) => kernel.engines.shapeSegment(...call),
      learnCharacter: (...call) => kernel.engines.learnCharacter(...call),
      learnPair: (...call) => kernel.engines.learnPair(...call),
    } satisfies EngineImports;
    // Asynchronous instantiation would make an idle Node wait for all of its background compilation.
    const { instance } = instantiateSync(module, { engine, memory: { grown: () => kernel.refreshViews() } });
    kernel.calls = callsOf(instance.exports);
    kernel.memory = instance.exports.memory as WebAssembly.Memory;
    kernel.refreshViews();
    return kernel;
  }

  /** The kernel's functions, as the caller declares the ones it uses. */
  functions<Functions>(): Functions {
    return this.calls as Functions;
  }

  /** The address of zeroed bytes that live as long as the kernel. */
  allocate(bytes: number): number {
    const address = this.functions<MemoryFunctions>().allocate(bytes);
    if (address === 0) throw new RangeError("the layout kernel is out of memory");
    return address;
  }

  /** A field of the record at an address. gen/records.ts names the fields. */
  get(record: number, field: number): number {
    return this.i32[(record >> 2) + field];
  }

  set(record: number, field: number, value: number): void {
    this.i32[(record >> 2) + field] = value;
  }

  /** The same for a field that is an `f64`. */
  getFraction(record: number, field: number): number {
    return this.f64[(record >> 3) + (field >> 1)];
  }

  setFraction(record: number, field: number, value: number): void {
    this.f64[(record >> 3) + (field >> 1)] = value;
  }

  readWords(address: number, count: number): Int32Array {
    return this.i32.slice(address >> 2, (address >> 2) + count);
  }

  writeWords(address: number, words: ArrayLike<number>): void {
    this.i32.set(words, address >> 2);
  }

  /** The units from `from` up to `to` of the text at `address`. */
  readText(address: number, from: number, to: number): string {
    let text = "";
    for (let at = (address >> 1) + from, end = (address >> 1) + to; at < end; at += MOST_ARGUMENTS) {
      text += Reflect.apply(String.fromCharCode, null, this.u16.subarray(at, Math.min(end, at + MOST_ARGUMENTS)));
    }
    return text;
  }

  /** Copies the UTF-16 units from `from` up to `to` to `address`. */
  writeText(address: number, text: string, from: number, to: number): void {
    if (to - from > SHORT_TEXT && this.writeWhole) {
      this.writeWhole(slice(text, from, to), address);
      return;
    }
    const { u16 } = this;
    const base = (address >> 1) - from;
    for (let i = from; i < to; i++) u16[base + i] = unitAt(text, i);
  }

  private refreshViews(): void {
    // The memory also grows while the module starts, before there are exports to read.
    if (!this.memory) return;
    const { buffer } = this.memory;
    this.u8 = new Uint8Array(buffer);
    this.u16 = new Uint16Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.f64 = new Float64Array(buffer);
    this.writeWhole = this.host.textWriter?.(buffer);
  }
}
