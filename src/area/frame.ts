import { type Border, type Color, type Corners, type Length, NO_BORDER } from "../fo/values/values.ts";
import type { Graphic } from "../graphics/graphic.ts";

export interface BackgroundImage {
  readonly graphic: Graphic;
  readonly repeat: "repeat" | "repeat-x" | "repeat-y" | "no-repeat";
  /** From the left and top of the padding rectangle. A percentage is of the room that the image leaves there. */
  readonly horizontal: Length;
  readonly vertical: Length;
}

/** What surrounds an area's content rectangle, in the directions of its parent. Frames are immutable and shared. */
export interface Frame {
  readonly borderBefore: Border;
  readonly borderAfter: Border;
  readonly borderStart: Border;
  readonly borderEnd: Border;
  readonly paddingBefore: number;
  readonly paddingAfter: number;
  readonly paddingStart: number;
  readonly paddingEnd: number;
  /** Border plus padding on each side. */
  readonly before: number;
  readonly after: number;
  readonly start: number;
  readonly end: number;
  readonly backgroundColor: Color | null;
  readonly backgroundImage: BackgroundImage | null;
  readonly corners: Corners<number> | null;
  readonly diagonal: Border;
  readonly reverseDiagonal: Border;
  /** False when there is nothing to paint. */
  readonly hasMarks: boolean;
}

type FrameTraits = Omit<Frame, "before" | "after" | "start" | "end" | "hasMarks">;

export const shows = (border: Border): boolean => border.width > 0 && border.color !== null;

/** Every frame is made here, so that all have one shape. */
export function withBorders(
  traits: FrameTraits,
  borderBefore: Border,
  borderAfter: Border,
  borderStart: Border,
  borderEnd: Border,
): Frame {
  const { diagonal, reverseDiagonal, backgroundColor, backgroundImage } = traits;
  const hasBorders = shows(borderBefore) || shows(borderAfter) || shows(borderStart) || shows(borderEnd);
  return {
    borderBefore,
    borderAfter,
    borderStart,
    borderEnd,
    paddingBefore: traits.paddingBefore,
    paddingAfter: traits.paddingAfter,
    paddingStart: traits.paddingStart,
    paddingEnd: traits.paddingEnd,
    before: borderBefore.width + traits.paddingBefore,
    after: borderAfter.width + traits.paddingAfter,
    start: borderStart.width + traits.paddingStart,
    end: borderEnd.width + traits.paddingEnd,
    backgroundColor,
    backgroundImage,
    corners: traits.corners,
    diagonal,
    reverseDiagonal,
    hasMarks: hasBorders || !!backgroundColor || !!backgroundImage || shows(diagonal) || shows(reverseDiagonal),
  };
}

export function makeFrame(traits: FrameTraits): Frame {
  return withBorders(traits, traits.borderBefore, traits.borderAfter, traits.borderStart, traits.borderEnd);
}

export const NO_FRAME: Frame = makeFrame({
  borderBefore: NO_BORDER,
  borderAfter: NO_BORDER,
  borderStart: NO_BORDER,
  borderEnd: NO_BORDER,
  paddingBefore: 0,
  paddingAfter: 0,
  paddingStart: 0,
  paddingEnd: 0,
  backgroundColor: null,
  backgroundImage: null,
  corners: null,
  diagonal: NO_BORDER,
  reverseDiagonal: NO_BORDER,
});
