import type { Declaration } from "../properties/declaration.ts";
import type { Length, WritingMode } from "../values/values.ts";
import type { Style } from "./style.ts";

/** A fault in an object's attributes. It is found once a formatter, and reported in each document that has it. */
export interface Problem {
  readonly code: string;
  readonly message: string;
  readonly hint: string | undefined;
  /** Whether `strict` makes it an error. */
  readonly isInvalid: boolean;
}

/** An inherited field's value. */
export interface Legacy {
  readonly field: Field;
  readonly value: unknown;
  readonly hash: number;
}

/** The inherited fields of a style that do not have their initial values, in any order. */
export type Heritage = readonly Legacy[];

/** A style, with what only refinement and tree building read. */
export interface Computed extends Style {
  readonly declaration: Declaration;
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

/** A style that is being refined. */
export type Draft = { -readonly [Field in keyof Computed]: Computed[Field] };
export type Field = keyof Computed;
