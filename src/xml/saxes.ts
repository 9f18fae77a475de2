// The parts of saxes 6.0.0 that `Parser` builds on. They are private there, so package.json names that exact version.
import { SaxesParser } from "saxes";

export const enum State {
  Text = 13,
  Entity = 14,
  AfterLessThan = 15,
}

declare class Internals<Tag> {
  constructor(options: { fragment: boolean });
  line: number;
  /** The number of characters read on this line. */
  column: number;
  protected chunk: string;
  protected chunkPosition: number;
  /** The index in `chunk` of the next character. */
  protected i: number;
  protected state: State;
  protected entityReturnState: State;
  /** How much of "]]>" has just been read. */
  protected forbiddenState: number;
  protected currentXMLVersion: string;
  /** The text, name and entity name being gathered. */
  protected text: string;
  protected name: string;
  protected entity: string;
  protected attribList: { name: string; value: string }[];
  protected tag: Tag;
  protected tags: Tag[];
  protected textHandler: (text: string) => void;
  protected cdataHandler: (text: string) => void;
  protected doctypeHandler: (text: string) => void;
  protected commentHandler: (text: string) => void;
  protected piHandler: (instruction: { target: string; body: string }) => void;
  write(chunk: string | null): void;
  protected fail(message: string): void;
  protected isName(name: string): boolean;
  protected sText(): void;
  protected sEntity(): void;
  protected sOpenWaka(): void;
  protected processAttribsPlain(): void;
  protected openTagHandler(tag: Tag): void;
  protected openSelfClosingTag(): void;
  protected closeTag(): void;
  protected parseEntity(name: string): string;
}

export const Saxes = SaxesParser as unknown as typeof Internals;
