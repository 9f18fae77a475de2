import { type Departures, departuresWith } from "../base/departures.ts";
import { type FormatError, fatal } from "../base/diagnostics.ts";
import { DEFAULT_SETTINGS, type Settings } from "../base/settings.ts";
import type { FaceSubstitution, FontOptions } from "../fonts/library/sources.ts";
import {
  type Attachment,
  type Encryption,
  isMimeType,
  PDF_PROFILES,
  type PdfDefaults,
  PERMISSIONS,
  RELATIONSHIPS,
} from "../render/pdf/options.ts";
import type { PdfConfiguration } from "../render/pdf/setup.ts";
import type { FontAlias, FormatOptions, FormatToOptions, FormatterOptions, TransformOptions } from "./interface.ts";

/** With what only a fop.xconf can say. */
export interface ConfiguredOptions extends FormatterOptions, PdfConfiguration {
  readonly faceSubstitutions?: readonly FaceSubstitution[];
}

/** What a value must be, in words and as a test. */
export type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];
type Rules<Options> = Readonly<Record<keyof Options, Rule>>;

const POINTS_IN: Readonly<Record<string, number>> = { pt: 1, px: 1, pc: 12, in: 72, cm: 72 / 2.54, mm: 72 / 25.4 };

/** NaN for anything but an absolute length. */
function millipoints(length: string): number {
  const [, number, unit] = /^\s*(\d+\.?\d*|\.\d+)\s*(pt|px|pc|in|cm|mm)\s*$/.exec(length) ?? [];
  return Math.round(Number(number) * POINTS_IN[unit] * 1000);
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const isTexts = (value: unknown): value is Record<string, string> =>
  isObject(value) && Object.values(value).every((member) => typeof member === "string");
/** Unlike `instanceof`, this holds for an array from another realm too. */
export const isBytes = (value: unknown): value is Uint8Array =>
  ArrayBuffer.isView(value) && (value as Uint8Array).BYTES_PER_ELEMENT === 1;
const isLocation = (value: unknown) => typeof value === "string" || value instanceof URL;
const isLocationOrBytes = (value: unknown) =>
  isLocation(value) || ArrayBuffer.isView(value) || value instanceof ArrayBuffer;
const listOf = (accepts: Rule[1]) => (value: unknown) => Array.isArray(value) && value.every(accepts);
const oneOf = (...words: string[]): Rule => [
  `"${words.join('", "')}"`.replace(/, (?!.*, )/, " or "),
  (value) => words.includes(value as string),
];

const BOOLEAN: Rule = ["true or false", (value) => typeof value === "boolean"];
export const FUNCTION: Rule = ["a function", (value) => typeof value === "function"];
const LOCATION: Rule = ["a path or a URL", isLocation];
const POSITIVE: Rule = ["a number above 0", (value) => typeof value === "number" && value > 0];
export const TEXTS: Rule = ["an object of strings", isTexts];
const PAGE_LENGTH: Rule = [
  'a length such as "210mm", of at most 10000in',
  (value) => typeof value === "string" && millipoints(value) > 0 && millipoints(value) <= 720e6,
];

export const TEXT: Rule = ["a string", (value) => typeof value === "string"];
const CONTENT: Rule = ["a string or a Uint8Array", (value) => typeof value === "string" || isBytes(value)];
const someOf = (words: readonly string[]): Rule => [`an array of ${oneOf(...words)[0]}`, listOf(oneOf(...words)[1])];

const FONT_RULES: Rules<FontAlias> = {
  source: ["a path, a URL or bytes", isLocationOrBytes],
  face: TEXT,
  family: TEXT,
  style: oneOf("normal", "italic", "oblique"),
  weight: ["a number from 1 to 1000", (value) => typeof value === "number" && value >= 1 && value <= 1000],
};

const isFont = (value: unknown) =>
  isLocationOrBytes(value) || (isObject(value) && checked(value, FONT_RULES, "font field").source !== undefined);

const isPatterns = (value: unknown) =>
  isLocation(value) ||
  (isObject(value) && (isLocation(value.source) || isBytes(value.source)) && TEXT[1](value.language));

const ENCRYPTION_RULES: Rules<Encryption> = { userPassword: TEXT, ownerPassword: TEXT, deny: someOf(PERMISSIONS) };

const ATTACHMENT_RULES: Rules<Attachment> = {
  name: TEXT,
  content: CONTENT,
  mimeType: ['a type such as "text/xml"', (value) => typeof value === "string" && isMimeType(value)],
  description: TEXT,
  relationship: oneOf(...RELATIONSHIPS),
};

const isAttachment = (value: unknown) =>
  isObject(value) && Boolean(checked(value, ATTACHMENT_RULES, "attachment field").name) && value.content !== undefined;

const PDF_DEFAULT_RULES: Rules<PdfDefaults> = {
  pdfProfile: [oneOf(...PDF_PROFILES)[0], (value) => someOf(PDF_PROFILES)[1]([value].flat())],
  tagged: BOOLEAN,
  encryption: [
    "an object",
    (value) => isObject(value) && Boolean(checked(value, ENCRYPTION_RULES, "encryption setting")),
  ],
};

const FUNCTIONS: Rule = [
  "an object that has an object of functions for each namespace",
  (value) =>
    isObject(value) && Object.values(value).every((each) => isObject(each) && Object.values(each).every(FUNCTION[1])),
];

const FORMATTER_RULES: Rules<FormatterOptions> = {
  ...PDF_DEFAULT_RULES,
  fonts: ["an array of paths, URLs or bytes", listOf(isFont)],
  fontSubstitutions: TEXTS,
  systemFonts: BOOLEAN,
  hyphenation: ["an array of paths, URLs, or objects with a source and a language", listOf(isPatterns)],
  compat: oneOf("fop"),
  strict: BOOLEAN,
  kernStandardFonts: BOOLEAN,
  complexScripts: BOOLEAN,
  embedStandardFonts: BOOLEAN,
  autoTableLayout: BOOLEAN,
  breakLongWords: BOOLEAN,
  pageWidth: PAGE_LENGTH,
  pageHeight: PAGE_LENGTH,
  sourceResolution: ["a number from 1 to 100000", (value) => typeof value === "number" && value >= 1 && value <= 1e5],
  limits: ["an object", isObject],
  allowedRoots: ["an array of folders", listOf(isLocation)],
  allowNetwork: BOOLEAN,
  externalXml: BOOLEAN,
  catalogs: ["an array of paths or URLs", listOf(isLocation)],
  functions: FUNCTIONS,
  resolver: FUNCTION,
  fopConfig: LOCATION,
};

const LIMIT_RULES = Object.fromEntries(Object.keys(DEFAULT_SETTINGS.limits).map((name) => [name, POSITIVE]));

const TRANSFORM_RULES: Rules<TransformOptions> = {
  baseUrl: LOCATION,
  stylesheet: ["a path, a URL or bytes", isLocationOrBytes],
  parameters: TEXTS,
  functions: FUNCTIONS,
  signal: ["an AbortSignal", (value) => isObject(value) && typeof value.throwIfAborted === "function"],
  onProgress: FUNCTION,
  date: ["a Date with a year of four digits", (value) => value instanceof Date && /^\d{4}-/.test(value.toJSON())],
};

const OUTPUT_RULES: Rules<Omit<FormatToOptions, "end">> = {
  ...PDF_DEFAULT_RULES,
  attachments: ["an array of objects with a name and a content", listOf(isAttachment)],
  facturX: CONTENT,
  ...TRANSFORM_RULES,
  onTransformed: FUNCTION,
  output: oneOf("pdf", "area-tree", "svg", "png"),
  onPng: FUNCTION,
  dpi: POSITIVE,
  onPage: FUNCTION,
  inspect: BOOLEAN,
};

export const isVolumePattern = (text: string): boolean =>
  /^(?=.*\{)([^/\\{}]|\{(number|name)\})*\.(pdf|PDF)$/.test(text);

const FORMAT_RULES: Rules<FormatOptions> = {
  ...OUTPUT_RULES,
  onVolume: FUNCTION,
  volumeNames: [
    'a file name with {number} or {name}, such as "letter-{number}.pdf"',
    (value) => typeof value === "string" && isVolumePattern(value),
  ],
};

const FORMAT_TO_RULES: Rules<FormatToOptions> = { ...OUTPUT_RULES, end: BOOLEAN };

export function invalidOption(message: string, hint?: string): FormatError {
  return fatal("invalid-option", message, null, hint);
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) return value.length <= 4 && value.every(TEXT[1]) ? JSON.stringify(value) : "this array";
  return isObject(value) ? "this object" : typeof value === "function" ? "a function" : String(value);
}

/** The options without those that are undefined, so that they can be spread over defaults. */
export function checked<Options>(options: Options, rules: Readonly<Record<string, Rule>>, noun: string): Options {
  if (!isObject(options)) throw invalidOption(`the options must be an object, not ${describe(options)}`);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(rules, name)) {
      throw invalidOption(`there is no ${noun} "${name}"`, `The ${noun}s here are ${Object.keys(rules).join(", ")}.`);
    }
    const [expected, accepts] = rules[name];
    if (!accepts(value)) throw invalidOption(`the ${noun} "${name}" must be ${expected}, not ${describe(value)}`);
  }
  // Symbols name the options that only our own commands use.
  const own = Object.getOwnPropertySymbols(options).map((name) => [name, options[name as never]]);
  return Object.fromEntries([...given, ...own]) as Options;
}

export function checkFormatterOptions(options: FormatterOptions): FormatterOptions {
  const given = checked(options, FORMATTER_RULES, "option");
  return given.limits ? { ...given, limits: checked(given.limits, LIMIT_RULES, "limit") } : given;
}

export function checkFormatOptions(options: FormatOptions): FormatOptions {
  const given = checked(options, FORMAT_RULES, "option");
  const { onVolume, volumeNames, output = "pdf" } = given;
  if (volumeNames && !onVolume) throw invalidOption('the option "volumeNames" needs "onVolume"');
  if (onVolume && output !== "pdf") throw invalidOption(`volumes are PDF, and the output is ${output}`);
  return given;
}

export const checkFormatToOptions = (options: FormatToOptions) => checked(options, FORMAT_TO_RULES, "option");

export function checkTransformOptions(options: TransformOptions): TransformOptions {
  const given = checked(options, TRANSFORM_RULES, "option");
  if (given.stylesheet === undefined) throw invalidOption('the option "stylesheet" is missing');
  return given;
}

/** Three of them have options of their own, which outrank `compat`. */
function departuresOf({ compat, kernStandardFonts, autoTableLayout, breakLongWords }: FormatterOptions): Departures {
  const isFop = compat === "fop";
  return departuresWith(isFop, {
    unkernedStandardFonts: !(kernStandardFonts ?? !isFop),
    fixedTablesOnly: !(autoTableLayout ?? !isFop),
    longWordsOverflow: !(breakLongWords ?? !isFop),
  });
}

/** From options that have been checked. */
export function settingsOf(options: FormatterOptions): Settings {
  const defaults = DEFAULT_SETTINGS;
  return {
    strict: options.strict ?? defaults.strict,
    embedStandardFonts: options.embedStandardFonts ?? defaults.embedStandardFonts,
    departures: departuresOf(options),
    pageWidth: options.pageWidth ? millipoints(options.pageWidth) : defaults.pageWidth,
    pageHeight: options.pageHeight ? millipoints(options.pageHeight) : defaults.pageHeight,
    sourceResolution: options.sourceResolution ?? defaults.sourceResolution,
    limits: options.limits ? { ...defaults.limits, ...options.limits } : defaults.limits,
  };
}

export function fontOptionsOf(options: ConfiguredOptions): FontOptions {
  const { fonts = [], systemFonts = true, fontSubstitutions, faceSubstitutions, complexScripts } = options;
  return {
    sources: [...fonts],
    systemFonts,
    substitutions: { ...fontSubstitutions },
    faceSubstitutions,
    complexScripts,
  };
}
