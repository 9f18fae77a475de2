// Keeps and breaks (XSL 1.1 §4.8).
import { AreaType } from "../../src/area/areas.ts";
import { isBlockLevel } from "./order.ts";
import type { Edge, Source } from "./source.ts";
import { isEmpty } from "./spaces.ts";
import type { Box, Tree } from "./tree.ts";

const isRunning = (box: Box) => box.source?.name === "table-header" || box.source?.name === "table-footer";

/** The rest of an object of which only out-of-line children were left. */
const onlyHoldsAnchors = (box: Box): boolean => !box.isFirst && box.stacked.every(onlyHoldsAnchors);

/** Whether nothing comes before (or after) it in its column. Cells and list parts stand side by side, not in turn. */
function isAtEdge(box: Box, edge: 0 | -1, ignores = isRunning): boolean {
  if (box.role === "column") return true;
  const parent = box.parent?.lineage.find(({ source }) => source?.name !== "wrapper");
  if (!parent || !box.isNormal) return false;
  const siblings = parent.stacked.filter((other) => other === box || !ignores(other));
  const side = parent.source?.name === "table-and-caption" ? parent.source.attributes["caption-side"] : "";
  const isParallel = parent.is("table-row", "list-item") || side === "start" || side === "end";
  return (isParallel || siblings.at(edge) === box) && isAtEdge(parent, edge, ignores);
}

function leads(box: Box, context: string): boolean {
  const column = box.closest("column");
  if (!column || !isAtEdge(box, 0, (other) => isRunning(other) || onlyHoldsAnchors(other))) return false;
  if (context === "column") return true;
  const parity = box.page.number % 2 ? "odd-page" : "even-page";
  return column.closest("main")?.stacked[0].stacked[0] === column && (context === "page" || context === parity);
}

const takesBreaks = (source: Source) => isBlockLevel(source) || source.name === "table-row";

/** An empty fo:wrapper with an id has an area of its own (§6.13.4), which may be in a line. */
const generatesArea = (source: Source) =>
  takesBreaks(source) || (source.name === "wrapper" && source.content.length === 0);

/** The object that has to lead for a break-after, if the same stream has one. */
function nextObject(source: Source): Source | undefined {
  const { parent } = source;
  if (!parent || ["flow", "table-cell", "list-item-body", "list-item-label"].includes(source.name)) return undefined;
  if (parent.name === "table-and-caption") return undefined;
  for (const sibling of parent.content.slice(parent.content.indexOf(source) + 1)) {
    if (typeof sibling === "string" || sibling.name === "inline" || sibling.name === "footnote") return undefined;
    const next = sibling.subtree.find((object) => generatesArea(object) && !object.lineage.some((o) => o.isOutOfLine));
    if (next) return next.name === "wrapper" ? undefined : next;
  }
  return nextObject(parent);
}

export function* breaksSatisfied(tree: Tree): Iterable<string> {
  const wanted: { box: Box; context: string }[] = [];
  for (const source of tree.sources.filter(takesBreaks)) {
    const { "break-before": before, "break-after": after } = source.attributes;
    const [first] = tree.areasOf(source);
    const next = after && nextObject(source);
    const [following] = next ? tree.areasOf(next) : [];
    if (before && first) wanted.push({ box: first, context: before });
    if (following) wanted.push({ box: following, context: after });
  }
  for (const { box, context } of wanted) {
    // An odd and an even page at one place cannot both be had.
    const opposite = { "odd-page": "even-page", "even-page": "odd-page" }[context];
    const isNear = ({ page }: Box) => page.index <= box.page.index && page.index >= box.page.index - 2;
    const asks = (other: Box) => opposite && Object.values(other.source?.attributes ?? {}).includes(opposite);
    const isOverruled = tree.boxes.some(
      (other) =>
        isNear(other) &&
        asks(other) &&
        (isAtEdge(other, 0) || isAtEdge(other, -1) || other.closest("table-row", "list-item")),
    );
    if (!leads(box, isOverruled ? "page" : context)) yield `${box} does not begin a new ${context}`;
  }
}

/** Keep conditions by name, with their strengths. */
type Keeps = Map<string, number>;

/** XSL does not rank them. Here they are stronger than any number and weaker than "always". */
const WIDOWS_AND_ORPHANS = Number.MAX_SAFE_INTEGER;

function impose(keeps: Keeps, box: Box, property: string, endsPage: boolean): void {
  const { source } = box;
  if (!source || !takesBreaks(source) || source.name === "table-cell") return;
  // A keep-together that an earlier break has violated has nothing more to lose.
  const begins = (within: Box | undefined) =>
    property !== "keep-together" || within?.subtree.some((area) => area.source === source && area.isFirst);
  const inColumn = begins(box) ? source.keep(property, "column") : 0;
  const inPage = endsPage && source.keep(property, "page");
  const strength = Math.max(inColumn, inPage && begins(box.closest("page")) ? inPage : 0);
  if (strength > 0) keeps.set(`${property} on ${source}`, strength);
}

/** The keeps that the break between two columns violates. */
function violated(column: Box, next: Box, endsPage: boolean): Keeps {
  const keeps: Keeps = new Map();
  const isInTurn = (box: Box) => !box.closest("table-cell", "list-label", "list-body", "caption");
  for (const box of column.subtree) {
    if (box.isRepeat) continue;
    if (!box.isLast) impose(keeps, box, "keep-together", endsPage);
    else if (isAtEdge(box, -1) && isInTurn(box)) impose(keeps, box, "keep-with-next", endsPage);
  }
  for (const box of next.subtree) {
    if (box.isFirst && isAtEdge(box, 0) && isInTurn(box)) impose(keeps, box, "keep-with-previous", endsPage);
  }
  return keeps;
}

/** What a column is made of, as far as a break between two of them is certain to be possible. */
function piecesOf(box: Box): Box[] {
  if (box.is("line", "list-item", "table-row", "table-and-caption") || box.source?.attributes.height) return [box];
  const parts = box.stacked.filter((part) => !isRunning(part));
  return parts.length > 0 ? parts.flatMap(piecesOf) : [box];
}

/** Whether a break between two lines of a block might leave too few on either side. */
function strandsLines(a: Box, b: Box): boolean {
  if (a.role !== "line" || b.role !== "line" || !a.parent || a.parent !== b.parent) return false;
  const { stacked, source } = a.parent;
  const at = stacked.indexOf(b);
  const [orphans, widows] = ["orphans", "widows"].map((name) => Number(source?.inherited(name) ?? 2));
  const around = at < orphans ? [] : stacked.slice(at - orphans, at + widows);
  return around.filter(({ role }) => role === "line").length < orphans + widows;
}

/** Every keep that a break between two pieces might violate. Keeps inside rows and items count as theirs. */
function atRisk(a: Box, b: Box, endsPage: boolean): Keeps {
  const keeps: Keeps = new Map();
  const cells = a.role === "table-row" ? (a.parent?.stacked.flatMap((row) => row.stacked) ?? []) : [];
  const spanning = cells.filter((cell) => cell.top < a.top && cell.bottom > a.top).flatMap((cell) => cell.subtree);
  for (const box of [...a.lineage, ...a.subtree, ...spanning]) {
    impose(keeps, box, b.lineage.includes(box) ? "keep-together" : "keep-with-next", endsPage);
  }
  for (const box of [...b.lineage, ...b.subtree]) {
    if (!a.lineage.includes(box)) impose(keeps, box, "keep-with-previous", endsPage);
  }
  if (strandsLines(a, b)) keeps.set("widows and orphans", WIDOWS_AND_ORPHANS);
  return keeps;
}

/** Whether the column could have ended after `a`, with all that has to follow it there. */
function canEndAfter(a: Box, b: Box, column: Box): boolean {
  if (isEmpty(a) || isEmpty(b)) return false;
  let end = a.outerBottom + 2000;
  for (const box of a.lineage.slice(0, a.lineage.indexOf(column))) {
    const space = box.source?.space("after", true);
    end += (box.source?.frame("after", true) ?? 0) + (space?.maximum ?? 0);
    const footer = box.stacked.find((part) => part.source?.name === "table-footer");
    if (box.role === "table") end += 6000 + (footer ? footer.bottom - footer.top : 0);
  }
  const isSpanned = (box: Box) => box.is("side-float", "table-cell") && box.outerTop <= b.top && box.bottom > a.bottom;
  return end <= (column.stacked.at(-1)?.outerBottom ?? 0) && !column.subtree.some(isSpanned);
}

function strongest(keeps: Keeps, except: Keeps): [name: string, strength: number] {
  const own = [...keeps].filter(([name]) => !except.has(name));
  return own.reduce((best, keep) => (keep[1] > best[1] ? keep : best), ["", 0]);
}

function isForced(column: Box, next: Box): boolean {
  const has = (box: Box, property: string) => box.source?.attributes[property] !== undefined;
  return (
    column.subtree.some((box) => box.isLast && has(box, "break-after")) ||
    next.subtree.some((box) => box.isFirst && has(box, "break-before") && leads(box, "column"))
  );
}

const flowOf = (column: Box) => column.stacked[0].source?.closest("flow");

/** Each place where a flow goes on in another column without being told to. */
function* freeBreaks(tree: Tree): Iterable<[column: Box, next: Box]> {
  const columns = tree.all("column").filter((column) => column.stacked.length > 0);
  for (const [i, column] of columns.entries()) {
    const next = columns.slice(i + 1).find((other) => flowOf(other) === flowOf(column));
    if (!next || isForced(column, next)) continue;
    const spans = (box: Box) => box.subtree.some(({ source }) => source?.attributes.span === "all");
    if (spans(column) === spans(next)) yield [column, next];
  }
}

/** Whether notes, floats, spans or a change of master may have ended a column early. */
function isShortened(tree: Tree, column: Box, next: Box): boolean {
  const [page, nextPage] = [0, 1].map((step) => tree.pages[column.page.index + step]?.subtree ?? []);
  return (
    next.page.master !== column.page.master ||
    next.right - next.left !== column.right - column.left ||
    page.some((box) => box.is("footnotes", "before-floats")) ||
    [...page, ...nextPage].some(({ role, source }) => role === "side-float" || source?.attributes.span)
  );
}

/** Not from XSL, which lets a column end anywhere: a paragraph's next line is left out only if there is no room. */
export function* columnsFilled(tree: Tree): Iterable<string> {
  for (const [column, next] of freeBreaks(tree)) {
    const [a, b] = [piecesOf(column).at(-1), piecesOf(next)[0]];
    const { source, stacked = [] } = b.parent ?? {};
    if (a?.role !== "line" || !source || a.parent?.source !== source || source.children.length > 0) continue;
    if (stacked.length <= Number(source.inherited("widows") ?? 2) || isShortened(tree, column, next)) continue;
    const retained = a.lineage.reduce((sum, box) => sum + (box.source?.space("after", false).maximum ?? 0), 0);
    const spare = column.bottom - (column.stacked.at(-1)?.outerBottom ?? 0) - retained;
    if (spare > 10_000) yield `${column} has room for ${b}`;
  }
}

const isAlways = ([, strength]: [string, number]) => strength > WIDOWS_AND_ORPHANS;

/** A piece, and the objects that begin (or end) with it. */
const sharingEdge = (piece: Box, edge: Edge): Box[] =>
  piece.lineage
    .slice(0, piece.lineage.indexOf(piece.closest("column") as Box))
    .filter((box) => box === piece || (edge === "before" ? box.isFirst : box.isLast))
    .filter((box) => piecesOf(box).at(edge === "before" ? 0 : -1) === piece);

/** The space that a break before (or after) a piece may have discarded, or would retain. */
const spacesAt = (piece: Box, edge: Edge): number =>
  Math.max(0, ...sharingEdge(piece, edge).map(({ source }) => source?.space(edge, true).minimum ?? 0));

const halfLeading = ({ area }: Box, side: "spaceBefore" | "spaceAfter") =>
  area.type === AreaType.Line ? area[side] : 0;
const topOf = (piece: Box) =>
  Math.min(piece.top - halfLeading(piece, "spaceBefore"), ...sharingEdge(piece, "before").map((box) => box.outerTop));
const bottomOf = (piece: Box) =>
  Math.max(
    piece.bottom + halfLeading(piece, "spaceAfter"),
    ...sharingEdge(piece, "after").map((box) => box.outerBottom),
  );

/** The room for the notes on the page of `next`, and for those of the page before if `moved` takes a call along. */
function roomForNotes(moved: Box[], next: Box): number {
  const callers = moved.filter(({ lineage }) =>
    lineage.find(({ source }) => source)?.source?.subtree.some(({ name }) => name === "footnote"),
  );
  const pages = new Set([next, ...callers].map((box) => box.closest("page")));
  const notes = [...pages].flatMap((page) => page?.subtree.filter((area) => area.is("footnotes")) ?? []);
  return notes.reduce((sum, { top, bottom }) => sum + bottom - top, 0);
}

/** The first piece of `next` after which a break spares an "always" of `actual`, and costs none that is not lost. */
function sparingEnd(next: Box, actual: Keeps, lost: Keeps, endsPage: boolean): Box | undefined {
  const atStake = [...actual].filter((keep) => isAlways(keep) && !lost.has(keep[0])).map(([name]) => name);
  const pieces = piecesOf(next);
  return pieces.find((piece, i) => {
    const following = pieces[i + 1];
    const cut = [...piece.lineage, ...piece.subtree].filter((box) => !box.isLast || following?.lineage.includes(box));
    const spares = atStake.some((name) => cut.every(({ source }) => name !== `keep-together on ${source}`));
    const risked = following ? atRisk(piece, following, endsPage) : new Map();
    return spares && !isAlways(strongest(risked, lost));
  });
}

/**
 * Whether a break before `b`, which violates `lost`, would have spared an "always" of `actual`: a region can hold all
 * from there to the next place that costs no other. §4.8 asks only for a maximal set of the keeps that can be satisfied
 * together.
 */
function sparesAlways(b: Box, next: Box, actual: Keeps, lost: Keeps, endsPage: boolean): boolean {
  const [earlier, later] = [piecesOf(b.closest("column") as Box), piecesOf(next)];
  const [last, end] = [earlier[earlier.length - 1], sparingEnd(next, actual, lost, endsPage)];
  // Where a row or an item that fills `next` would have broken instead is not known.
  if (!end || (!end.isFirst && !end.isLast)) return false;
  const size =
    bottomOf(last) - topOf(b) + bottomOf(end) - next.top + roomForNotes(earlier.slice(earlier.indexOf(b)), next);
  const spaces =
    spacesAt(b, "before") + spacesAt(end, "after") + Math.max(spacesAt(last, "after"), spacesAt(later[0], "before"));
  const { top, bottom } = next.closest("region") ?? next;
  return size + spaces <= bottom - top;
}

function betterBreak(column: Box, next: Box, actual: Keeps, endsPage: boolean): string | undefined {
  const pieces = piecesOf(column);
  for (let i = 1; i < pieces.length; i++) {
    const [a, b] = [pieces[i - 1], pieces[i]];
    const other = atRisk(a, b, endsPage);
    const [name, strength] = strongest(actual, other);
    if (strength > strongest(other, actual)[1] && canEndAfter(a, b, column)) {
      if (strength > WIDOWS_AND_ORPHANS && [...other].some(isAlways) && !sparesAlways(b, next, actual, other, endsPage))
        continue;
      return `${name} is violated, though a break after ${a} would have violated less`;
    }
  }
  return undefined;
}

/** A keep may be violated only if no earlier break in its context would have violated only weaker ones. */
export function* weakerKeepsGiveWay(tree: Tree): Iterable<string> {
  for (const [column, next] of freeBreaks(tree)) {
    const endsPage = column.page !== next.page;
    const actual = violated(column, next, endsPage);
    const isPageOnly = endsPage && violated(column, next, false).size === 0;
    const context = isPageOnly ? (column.parent?.stacked ?? []) : [column];
    const fault = context.map((other) => betterBreak(other, next, actual, endsPage)).find(Boolean);
    if (fault) yield fault;
  }
}
