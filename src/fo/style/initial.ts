// The initial style, and the start of every other.

import { Declaration } from "../properties/declaration.ts";
import { PROPERTIES } from "../properties/properties.ts";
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
  declaration: new Declaration("root", []),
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
const INHERITED: Partial<Computed> = {
  writingMode: "lr-tb",
  lineHeightFactor: 1.2,
  alignString: null,
  bodyStart: null,
  labelEnd: null,
  hasChangeBarColor: false,
};

const initialValues: [string, unknown][] = [...Object.entries(OWN), ...Object.entries(INHERITED)];
const inheritedFields = Object.keys(INHERITED) as Field[];
for (const { field, initial, inherited } of PROPERTIES.values()) {
  if (field) initialValues.push([field, initial]);
  if (field && inherited) inheritedFields.push(field);
}

const TEMPLATE = Object.fromEntries(initialValues);

/** V8 copies a spread as one block of memory, twelve times faster than it adds this many fields one by one. */
const copyTemplate = (): Record<string, unknown> => ({ ...TEMPLATE });
// It does so only from about the tenth call, and the copies before that have another hidden class.
for (let i = 0; i < 12; i++) copyTemplate();

export const INITIAL_STYLE = copyTemplate() as unknown as Computed;

export function inheritFrom(parent: Computed): Draft {
  const style = copyTemplate();
  for (const field of inheritedFields) style[field] = parent[field];
  style.derived = [];
  return style as unknown as Draft;
}
