// The structure tree (ISO 32000-1 §14.7). An element is written when its last page closes, and is then forgotten.
import type { Grid } from "../../grid.ts";
import { type Catalog, tree } from "../catalog.ts";
import type { PdfFile } from "../file.ts";
import { reference, textString } from "../syntax.ts";

/** A stretch of an element's own content, with the identifiers that painting gives it. */
export class Piece {
  identifiers: number[] | null = null;

  constructor(readonly element: Element) {}
}

export interface RowGroup {
  readonly grid: Grid;
  /** The cells that span rows, and have not been written. */
  tall: { cell: Element; columns: number; first: number; last: number; emptyRows: number }[];
}

export class Element {
  object = 0;
  /** The kids that the present stream has added, and the syntax of those before them. */
  kids: (Element | Piece | string)[] = [];
  written = "";
  /** The page that bare identifiers among its kids are on. */
  page = 0;
  /** Further entries of its dictionary. */
  entries = "";
  isEnded = false;
  hasHeading = false;
  /** The index of the last page that it was seen on. */
  seenOn = -1;
  /** For a table, the most columns in a row so far. */
  columns = 0;
  /** For a table's header, footer or body. */
  rows: RowGroup | null = null;

  constructor(
    readonly type: string,
    readonly parent: Element | null,
    readonly language: string,
  ) {
    parent?.kids.push(this);
    if (parent && language !== parent.language) this.entries = `/Lang${textString(language)}`;
  }
}

/** A content stream that has marked content: a page's, or the form of a line that was pending. */
export interface Stream {
  readonly page: number;
  /** 0 for the page's own. */
  readonly form: number;
  /** By marked-content identifier. */
  readonly owners: Element[];
}

export class Structure {
  readonly root: number;
  /** The parent tree's values, by key. */
  private readonly parents: number[] = [];
  private readonly notes: number[] = [];

  constructor(private readonly file: PdfFile) {
    this.root = file.reserve();
  }

  objectOf(element: Element): number {
    if (element.object === 0) element.object = this.file.reserve();
    return element.object;
  }

  /** The /StructParent of an annotation in this element. */
  annotationKey(element: Element): number {
    return this.parents.push(this.objectOf(element)) - 1;
  }

  /** The entry for the stream's dictionary. */
  streamKey({ owners }: Stream): string {
    if (owners.length === 0) return "";
    let references = "";
    for (const owner of owners) references += `${this.objectOf(owner)} 0 R `;
    const array = this.file.reserve();
    this.file.smallObject(array, `[${references}]`);
    return `/StructParents ${this.parents.push(array) - 1}`;
  }

  /** Takes in the kids that a stream has added, and writes the element if it has ended. */
  commit(element: Element, stream: Stream): void {
    const { kids } = element;
    if (element.isEnded) {
      for (const kid of kids) element.written += this.syntaxOf(kid, stream);
      this.write(element);
    } else {
      // One string a page: a long table's body would otherwise keep several for each row.
      element.written += kids.map((kid) => this.syntaxOf(kid, stream)).join("");
      element.kids = [];
    }
  }

  /** `roleMap` has the entries of the /RoleMap. */
  finish(document: Element, roleMap: string, catalog: Catalog): void {
    const { file, parents, notes } = this;
    const parentTree = tree(
      file,
      "Nums",
      parents.map((object, key) => [`${key}`, reference(object)]),
    );
    let entries = `/K ${document.object} 0 R/ParentTree ${file.add(parentTree)} 0 R/ParentTreeNextKey ${parents.length}`;
    if (notes.length > 0) {
      const ids = notes.map((object, index): [string, string] => [noteId(index), reference(object)]);
      entries += `/IDTree ${file.add(tree(file, "Names", ids))} 0 R`;
    }
    file.object(this.root, `<</Type/StructTreeRoot${entries}${roleMap && `/RoleMap<<${roleMap}>>`}>>`);
    catalog.entries.set("StructTreeRoot", ` ${this.root} 0 R`).set("MarkInfo", "<</Marked true>>");
  }

  private syntaxOf(kid: Element | Piece | string, stream: Stream): string {
    if (kid instanceof Element) return `${this.objectOf(kid)} 0 R `;
    if (typeof kid === "string") return kid;
    let syntax = "";
    if (kid.identifiers) for (const id of kid.identifiers) syntax += content(kid.element, id, stream);
    return syntax;
  }

  private write(element: Element): void {
    const { type, parent, page, written } = element;
    const object = this.objectOf(element);
    let { entries } = element;
    if (type === "Note") entries += `/ID${noteId(this.notes.push(object) - 1)}`;
    if (page !== 0) entries += `/Pg ${page} 0 R`;
    this.file.smallObject(
      object,
      `<</S/${type}/P ${parent ? this.objectOf(parent) : this.root} 0 R${entries}/K[${written}]>>`,
    );
  }
}

/** The zeros keep the identifiers in order. */
const noteId = (index: number): string => `(note-${`${index + 1}`.padStart(7, "0")})`;

function content(element: Element, id: number, { page, form }: Stream): string {
  if (form !== 0) return `<</Type/MCR/Pg ${page} 0 R/Stm ${form} 0 R/MCID ${id}>>`;
  if (element.page === 0) element.page = page;
  return element.page === page ? `${id} ` : `<</Type/MCR/Pg ${page} 0 R/MCID ${id}>>`;
}
