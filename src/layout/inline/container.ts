// fo:inline-container (XSL 1.1 §6.6.8).
import type { AlignmentBaseline } from "../../fo/style/style.ts";
import { InlineObject, type Setting } from "./object.ts";
import type { InlineBox } from "./parts.ts";

/** How far each baseline is from the before edge of the allocation rectangle to its after edge. */
const SHARES: Partial<Record<AlignmentBaseline, number>> = {
  "before-edge": 0,
  hanging: 0.2,
  middle: 0.5,
  central: 0.5,
  mathematical: 0.5,
  alphabetic: 0.6,
  ideographic: 0.7,
  "after-edge": 1,
};

const isUpright = (mode: string): boolean => mode[0] === "l" || mode[0] === "r";

export function containerObject({ layout, measure }: Setting, box: InlineBox): InlineObject {
  const { node, style } = box;
  const { area, firstBaseline, outOfLine } = layout.containers.layOut(node, measure.reference, measure.inlineSize);
  const { before, after } = area.frame;
  const blockSize = before + area.blockSize + after;
  const outerMode = (box.parent as InlineBox).style.writingMode;
  const isParallel =
    (isUpright(style.writingMode) === isUpright(outerMode)) === (style.referenceOrientation % 180 === 0);
  const top = isParallel ? (firstBaseline ?? area.blockSize + after) : area.blockSize >> 1;
  const altitude = before + top;
  const heightOf = (baseline: AlignmentBaseline): number => {
    if (baseline === "text-before-edge") return top;
    if (baseline === "text-after-edge") return top - area.blockSize;
    const share = SHARES[baseline];
    if (share !== undefined) return altitude - Math.round(share * blockSize);
    // The first line's own dominant baseline is the central one in vertical writing.
    const { lettering } = box;
    return isParallel && firstBaseline !== null && !isUpright(outerMode)
      ? (lettering.altitude - lettering.depth) >> 1
      : 0;
  };
  const metrics = { altitude, depth: blockSize - altitude, xHeight: 0, heightOf };
  const object = new InlineObject(box, area.inlineSize, metrics, () => area);
  object.isLarge = true;
  object.top = top;
  object.outOfLine = outOfLine;
  return object;
}
