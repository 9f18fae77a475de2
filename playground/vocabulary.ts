// What the editor offers as one types, from the tables that the formatter itself reads.
import { FORMATTING_OBJECTS } from "../src/fo/kinds.ts";
import { PROPERTIES } from "../src/fo/properties/properties.ts";
import { SHORTHANDS } from "../src/fo/properties/shorthands.ts";

const properties = [...PROPERTIES.values()].flatMap(({ name, type }) => [
  { name, values: Object.keys(type.keywords ?? {}) },
  ...Object.keys(type.components ?? {}).map((component) => ({ name: `${name}.${component}` })),
]);

export const VOCABULARY = {
  elements: FORMATTING_OBJECTS.map((name) => ({ name: `fo:${name}` })),
  attributes: [...properties, ...[...SHORTHANDS.keys()].map((name) => ({ name }))].map((it) => ({
    ...it,
    global: true,
  })),
};
