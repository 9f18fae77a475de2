// The departure `emptyInlinesHoldSpaces`: a word joiner beside an empty object keeps a space from the paragraph's edge.
import { BoxKind } from "../../../assembly/records/paragraph.ts";
import { isBlank } from "../../base/text.ts";
import { type InlineBox, isLandmark, type ParagraphPart, PartType, TextPart } from "./parts.ts";

export const isBlankText = (part: ParagraphPart): boolean => part.type === PartType.Text && isBlank(part.text);

const isContent = (part: ParagraphPart): boolean =>
  part.type === PartType.Text ? !isBlankText(part) : part.type === PartType.Box && part.kind === BoxKind.Atomic;

const isOpening = (part: ParagraphPart): boolean => part.type === PartType.Box && part.parent !== null && part.opens;

/** Whether the part at `index` opens an object that has nothing in it but white space. */
function isEmptyAt(parts: readonly ParagraphPart[], index: number): boolean {
  const box = parts[index];
  if (index === 0 || box.type !== PartType.Box || box.kind === BoxKind.Atomic || !box.opens || !box.closes)
    return false;
  return parts[index + (isBlankText(parts[index + 1]) ? 2 : 1)].type === PartType.Close;
}

function joinerAfter(parts: ParagraphPart[], index: number): void {
  const { node, lettering } = parts[index] as InlineBox | TextPart;
  parts.splice(index + 1, 0, new TextPart(node, lettering, "\u2060", null));
}

/** Of a paragraph that has no content: white space between two objects, or in one between blocks, makes a line. */
function holdBlank(parts: ParagraphPart[], isBetweenBlocks: boolean): void {
  const index = parts.findIndex((part, at) => {
    if (!isBlankText(part)) return false;
    return parts[at + 1]?.type === PartType.Box
      ? parts[at - 1].type === PartType.Close
      : isBetweenBlocks && isOpening(parts[at - 1]);
  });
  if (index > 0) joinerAfter(parts, index);
}

/** `parts` are a paragraph's, with every box closed. */
export function holdEdgeSpaces(parts: ParagraphPart[], isBetweenBlocks: boolean): void {
  const begins = parts.findIndex(isContent);
  if (begins < 0) {
    holdBlank(parts, isBetweenBlocks);
    return;
  }
  const hasSpace = (from: number, to: number, edge: RegExp): boolean =>
    parts.slice(from, to).some((part) => part.type === PartType.Text && edge.test(part.text));
  const ends = parts.findLastIndex(isContent);
  const last = parts.findLastIndex((_, index) => index > ends && isEmptyAt(parts, index));
  if (last > 0 && hasSpace(ends, last, /[ \t\n\r]$/)) joinerAfter(parts, last);
  const first = parts.findIndex(
    (part, index) => index < begins && isEmptyAt(parts, index) && isLandmark((part as InlineBox).node),
  );
  if (first > 0 && hasSpace(first, begins + 1, /^[ \t\n\r]/)) joinerAfter(parts, first);
}
