// The kernel's functions as methods that all kernels share. V8 compiles a call for the very function that it has seen
// there, and each instance exports functions of its own, so a second formatter would have most of layout compiled again.

type Export = (...numbers: number[]) => unknown;

class Calls {
  constructor(readonly exported: readonly Export[]) {}
}

type Method = (this: Calls, ...numbers: number[]) => unknown;

/** Rest parameters would cost an array for each call. */
function methodOf(index: number, arity: number): Method {
  const short: Method = function (a, b, c) {
    return this.exported[index](a, b, c);
  };
  const long: Method = function (a, b, c, d, e, f, g) {
    return this.exported[index](a, b, c, d, e, f, g);
  };
  if (arity > long.length) throw new Error(`A function of the kernel has more than ${long.length} parameters.`);
  return arity > short.length ? long : short;
}

export function callsOf(exports: WebAssembly.Exports): object {
  const functions = Object.entries(exports).filter(
    (entry): entry is [string, Export] => typeof entry[1] === "function",
  );
  for (const [index, [name, { length }]] of functions.entries()) {
    if (!(name in Calls.prototype)) Object.assign(Calls.prototype, { [name]: methodOf(index, length) });
  }
  return new Calls(functions.map(([, call]) => call));
}
