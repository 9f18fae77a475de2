// HarfBuzz's C interface, and a way for it to call JavaScript.

type Call = (...parameters: number[]) => number;
export type Exports = {
  readonly memory: WebAssembly.Memory;
  readonly __indirect_function_table: WebAssembly.Table;
} & Readonly<Record<`hb_${string}` | "malloc" | "free" | "__wasm_call_ctors", Call>>;

const VALUE_TYPES: Readonly<Record<string, number>> = { i: 0x7f, f: 0x7d };
const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
/** The sections that import the function "e.f", of type 0, and export it as "f". */
const PASS_THROUGH = [2, 7, 1, 1, 0x65, 1, 0x66, 0, 0, 7, 5, 1, 1, 0x66, 0, 0];

/**
 * A C pointer to a function. `signature` has "i" for each integer or pointer and "f" for each float, and then ">i" if
 * there is a result. A table holds only WASM functions, so it is passed through a module that does nothing else.
 */
export function pointerTo(c: Exports, signature: string, f: (...values: number[]) => unknown): number {
  const [parameters, result = ""] = signature.split(">");
  const list = (letters: string) => [letters.length, ...Array.from(letters, (letter) => VALUE_TYPES[letter])];
  const type = [1, 0x60, ...list(parameters), ...list(result)];
  const module = new WebAssembly.Module(Uint8Array.of(...HEADER, 1, type.length, ...type, ...PASS_THROUGH));
  const index = c.__indirect_function_table.grow(1);
  c.__indirect_function_table.set(index, new WebAssembly.Instance(module, { e: { f } }).exports.f);
  return index;
}
