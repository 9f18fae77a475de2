// The initial style, and the start of every other.

import { Declaration } from "../properties/declaration.ts";
import { Group, PROPERTIES } from "../properties/properties.ts";
import { NO_BORDER, type Side } from "../values/values.ts";
import type { Computed, Draft, Field } from "./computed.ts";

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
  declaration: new Declaration("root", [], []),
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
};

const initialValues: [string, unknown][] = [...Object.entries(OWN), ...Object.entries(INHERITED)];
/** The inherited fields that can change without their own property being specified. */
export const DERIVED_INHERITED_FIELDS = Object.keys(INHERITED) as Field[];
for (const { field, initial, inherited, group } of PROPERTIES.values()) {
  if (field) initialValues.push([field, initial]);
  if (field && inherited && group !== Group.None) DERIVED_INHERITED_FIELDS.push(field);
}

const TEMPLATE = Object.fromEntries(initialValues);

/** V8 copies a spread as one block of memory, twelve times faster than it adds this many fields one by one. */
const copyTemplate = (): Record<string, unknown> => ({ ...TEMPLATE });
// It does so only from about the tenth call, and the copies before that have another hidden class.
for (let i = 0; i < 12; i++) copyTemplate();

export const INITIAL_STYLE = copyTemplate() as unknown as Computed;

export function inheritFrom({ heritage }: Computed): Draft {
  const style = copyTemplate();
  for (const { field, value } of heritage) style[field] = value;
  style.derived = [];
  return style as unknown as Draft;
}
