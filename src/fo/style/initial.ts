// The initial style, and the start of every other.

import type { Computed, DraftStyle } from "../properties/declaration.ts";
import { Declaration } from "../properties/declaration.ts";
import { PROPERTIES, PropertyGroup } from "../properties/properties.ts";
import { NO_BORDER, type Side } from "../values/values.ts";
import type { FieldName } from "./fields.ts";

const NO_SIDE: Side = {
  border: NO_BORDER,
  retainBorder: false,
  padding: 0,
  retainPadding: false,
  precedence: 0,
};

/** The fields that no one property owns, with their initial values. */
const OWN: Partial<Computed> = {
  derived: [],
  declaration: new Declaration("root", []),
  heritage: [],
  problems: null,
  before: NO_SIDE,
  after: NO_SIDE,
  start: NO_SIDE,
  end: NO_SIDE,
  corners: null,
  diagonal: NO_BORDER,
  reverseDiagonal: NO_BORDER,
  columnRule: NO_BORDER,
  boxMode: "lr-tb",
  autoMarginStart: 0,
  floatPlacement: null,
  lineCounting: null,
  noteCounting: null,
  form: null,
  annotation: null,
};
/** The same, for those that a child's refinement reads. */
const INHERITED: Partial<Computed> = {
  startsReferenceArea: false,
  writingMode: "lr-tb",
  lineHeightFactor: 1.2,
  alignString: null,
  bodyStart: null,
  labelEnd: null,
  hasChangeBarColor: false,
  lineNumber: null,
  continuedMark: null,
};

const initialValues: [string, unknown][] = [...Object.entries(OWN), ...Object.entries(INHERITED)];
/** The inherited fields that can change without their own property being specified. */
export const DERIVED_INHERITED_FIELDS = Object.keys(INHERITED) as FieldName[];
for (const { field, initial, inherited, group } of PROPERTIES.values()) {
  if (field) initialValues.push([field, initial]);
  if (field && inherited && group !== PropertyGroup.None) DERIVED_INHERITED_FIELDS.push(field);
}

const TEMPLATE = Object.fromEntries(initialValues);

/** V8 copies a spread as one block of memory, twelve times faster than it adds this many fields one by one. */
const copyTemplate = (): Record<string, unknown> => ({ ...TEMPLATE });
// It does so only from about the tenth call, and the copies before that have another hidden class.
for (let i = 0; i < 12; i++) copyTemplate();
// It also takes a field for a constant until one is overwritten, and would compile layout again for each new property.
const overwritten = copyTemplate();
for (const field in overwritten) overwritten[field] = overwritten;

export const INITIAL_STYLE = copyTemplate() as unknown as Computed;

export function inheritFrom({ heritage }: Computed): DraftStyle {
  const style = copyTemplate();
  for (const { field, value } of heritage) style[field] = value;
  style.derived = [];
  return style as unknown as DraftStyle;
}
