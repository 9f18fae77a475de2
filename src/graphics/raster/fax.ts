// The fax codings of ITU-T T.4 and T.6. White is 0.

/** The codes of the runs from 0 to 63, and then of 64, 128 and so on up to 1728. */
const WHITE = `00110101 000111 0111 1000 1011 1100 1110 1111 10011 10100 00111 01000 001000 000011 110100 110101 101010
  101011 0100111 0001100 0001000 0010111 0000011 0000100 0101000 0101011 0010011 0100100 0011000 00000010 00000011
  00011010 00011011 00010010 00010011 00010100 00010101 00010110 00010111 00101000 00101001 00101010 00101011 00101100
  00101101 00000100 00000101 00001010 00001011 01010010 01010011 01010100 01010101 00100100 00100101 01011000 01011001
  01011010 01011011 01001010 01001011 00110010 00110011 00110100 11011 10010 010111 0110111 00110110 00110111 01100100
  01100101 01101000 01100111 011001100 011001101 011010010 011010011 011010100 011010101 011010110 011010111 011011000
  011011001 011011010 011011011 010011000 010011001 010011010 011000 010011011`;
const BLACK = `0000110111 010 11 10 011 0011 0010 00011 000101 000100 0000100 0000101 0000111 00000100 00000111 000011000
  0000010111 0000011000 0000001000 00001100111 00001101000 00001101100 00000110111 00000101000 00000010111 00000011000
  000011001010 000011001011 000011001100 000011001101 000001101000 000001101001 000001101010 000001101011 000011010010
  000011010011 000011010100 000011010101 000011010110 000011010111 000001101100 000001101101 000011011010 000011011011
  000001010100 000001010101 000001010110 000001010111 000001100100 000001100101 000001010010 000001010011 000000100100
  000000110111 000000111000 000000100111 000000101000 000001011000 000001011001 000000101011 000000101100 000001011010
  000001100110 000001100111 0000001111 000011001000 000011001001 000001011011 000000110011 000000110100 000000110101
  0000001101100 0000001101101 0000001001010 0000001001011 0000001001100 0000001001101 0000001110010 0000001110011
  0000001110100 0000001110101 0000001110110 0000001110111 0000001010010 0000001010011 0000001010100 0000001010101
  0000001011010 0000001011011 0000001100100 0000001100101`;
/** From 1792 to 2560, in both colours. */
const LONG = `00000001000 00000001100 00000001101 000000010010 000000010011 000000010100 000000010101 000000010110
  000000010111 000000011100 000000011101 000000011110 000000011111`;
/** The vertical modes from three to the left to three to the right, then pass and horizontal. */
const MODES = "0000010 000010 010 1 011 000011 0000011 0001 001";

const enum Mode {
  Vertical = 3,
  Pass = 7,
  Horizontal,
}

const LONGEST_CODE = 13;
const ZEROS_IN_END_OF_LINE = 11;

/** Each code's position in the list, by its bits with a 1 before them. */
type Codes = ReadonlyMap<number, number>;

const codesOf = (list: string): Codes =>
  new Map(list.split(/\s+/).map((bits, index) => [Number.parseInt(`1${bits}`, 2), index]));

const RUN_CODES = [codesOf(`${WHITE} ${LONG}`), codesOf(`${BLACK} ${LONG}`)];
const MODE_CODES = codesOf(MODES);

/** A row is the list of columns at which its colour changes. Every loop here ends because it reads a bit. */
class FaxReader {
  private position = 0;

  constructor(
    private readonly data: Uint8Array,
    private readonly columns: number,
  ) {}

  bit(): number {
    if (this.position >= this.data.length * 8) throw new Error("it is cut short");
    return (this.data[this.position >> 3] >> (7 - (this.position++ & 7))) & 1;
  }

  alignToByte(): void {
    this.position = Math.ceil(this.position / 8) * 8;
  }

  skipEndOfLine(): void {
    const start = this.position;
    while (this.bit() === 0);
    if (this.position - start <= ZEROS_IN_END_OF_LINE) this.position = start;
  }

  plainRow(): number[] {
    const changes: number[] = [];
    for (let column = 0; column < this.columns; changes.push(column)) column += this.run(changes.length & 1);
    return changes;
  }

  relativeRow(above: readonly number[]): number[] {
    const changes: number[] = [];
    for (let column = -1, next = 0; column < this.columns; ) {
      const color = changes.length & 1;
      while (next > 0 && (above[next - 1] ?? this.columns) > column) next--;
      while ((next & 1) !== color || above[next] <= column) next++;
      const mode = this.code(MODE_CODES);
      if (mode === Mode.Pass) column = above[next + 1] ?? this.columns;
      else if (mode === Mode.Horizontal) {
        const middle = Math.max(0, column) + this.run(color);
        column = middle + this.run(1 - color);
        changes.push(middle, column);
      } else {
        column = Math.max(0, column, (above[next] ?? this.columns) + mode - Mode.Vertical);
        changes.push(column);
      }
      if (changes.length > 2 * this.columns + 2) throw new Error("its pixels are damaged");
    }
    return changes;
  }

  private code(codes: Codes): number {
    for (let bits = 1; bits < 1 << LONGEST_CODE; ) {
      bits = 2 * bits + this.bit();
      const index = codes.get(bits);
      if (index !== undefined) return index;
    }
    throw new Error("its pixels are damaged");
  }

  private run(color: number): number {
    for (let length = 0; ; ) {
      const index = this.code(RUN_CODES[color]);
      if (index < 64) return length + index;
      length += (index - 63) * 64;
    }
  }
}

/** "runs" is TIFF's own form of one-dimensional coding, with rows on whole bytes. "mixed" rows say how they are coded. */
export type FaxCoding = "runs" | "lines" | "mixed" | "relative";

/** Sets the black bits in `output`, whose rows begin on whole bytes. */
export function decodeFax(data: Uint8Array, coding: FaxCoding, columns: number, output: Uint8Array): void {
  const reader = new FaxReader(data, columns);
  let changes: number[] = [];
  for (let start = 0; start < output.length; start += Math.ceil(columns / 8)) {
    if (coding === "runs") reader.alignToByte();
    else if (coding !== "relative") reader.skipEndOfLine();
    const isRelative = coding === "relative" || (coding === "mixed" && reader.bit() === 0);
    changes = isRelative ? reader.relativeRow(changes) : reader.plainRow();
    for (let index = 0; index < changes.length; index += 2) {
      const end = Math.min(columns, changes[index + 1] ?? columns);
      for (let column = changes[index]; column < end; column++) output[start + (column >> 3)] |= 0x80 >> (column & 7);
    }
  }
}
