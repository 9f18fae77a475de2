import type { Problem } from "../properties/problem.ts";
import type { Length, WritingMode } from "../values/values.ts";
import type { Style } from "./style.ts";

/** An inherited field's value. */
export interface Legacy {
  readonly field: FieldName;
  readonly value: unknown;
  readonly hash: number;
}

/** The inherited fields of a style that do not have their initial values, in any order. */
export type Heritage = readonly Legacy[];

/** A style, with what only refinement and tree building read. */
export interface Fields extends Style {
  readonly heritage: Heritage;
  readonly problems: readonly Problem[] | null;
  /** Whether the object's content is indented from, and its percentages are of, an area of the object's own. */
  readonly startsReferenceArea: boolean;
  /** The writing-mode property, which is inherited through objects that it does not apply to. */
  readonly inheritedMode: WritingMode;
  /** The mode that the sides and dimensions are relative to. */
  readonly boxMode: WritingMode;
  /** The line-height as a factor of the font size, if it was given so. */
  readonly lineHeightFactor: number | null;
  readonly provisionalDistanceBetweenStarts: Length;
  readonly provisionalLabelSeparation: Length;
  /** body-start() and label-end() of the nearest list-block. */
  readonly bodyStart: Length | null;
  readonly labelEnd: Length | null;
  /** Until change-bar-color is specified, it follows the color. */
  readonly hasChangeBarColor: boolean;
  readonly startsRow: boolean;
  readonly endsRow: boolean;
  readonly activeState: string;
  readonly colorProfileName: string;
}

export type FieldName = keyof Fields;
