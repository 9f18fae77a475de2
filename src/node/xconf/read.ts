// Apache FOP's configuration file, as options.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { type Diagnostic, Diagnostics, FormatError, fatal } from "../../base/diagnostics.ts";
import { DEFAULT_SETTINGS } from "../../base/settings.ts";
import { keyOf } from "../../fonts/library/catalogue.ts";
import type { FormatterOptions } from "../../formatter/interface.ts";
import { type ConfiguredOptions, checkFormatterOptions } from "../../formatter/options.ts";
import type { PdfProfile } from "../../render/pdf/options.ts";
import { parseElement } from "../../xml/document.ts";
import { locate, plainBytes, reason } from "../files.ts";
import { placeIn, readFonts, urlIn } from "./fonts.ts";
import { readHyphenation } from "./hyphenation.ts";
import { FOP_DENIALS } from "./permissions.ts";
import { Section } from "./section.ts";

export interface FopConfig {
  readonly options: ConfiguredOptions;
  /** What documents' references are relative to, if the file says. */
  readonly base: URL | undefined;
  readonly warnings: readonly Diagnostic[];
}

/** Settings that are read elsewhere, or that concern only FOP's own workings and its other outputs. */
const PASSED_OVER = `base font-base fonts renderers renderer use-cache cache-file strict-configuration target-resolution
  hyphenation-base hyphenation-pattern prefer-renderer image-loading filterList`.split(/\s+/);

function encryptionOf(parameters: Section): FormatterOptions["encryption"] {
  const [userPassword, ownerPassword] = ["user", "owner"].map(
    (whose) => parameters.children(`${whose}-password`)[0]?.text,
  );
  const deny = parameters.children().flatMap((parameter) => {
    const permission = FOP_DENIALS.get(parameter.name);
    if (!permission && !/^(?:(?:user|owner)-password|encryption-length)$/.test(parameter.name)) parameter.ignore();
    return permission ?? [];
  });
  return { userPassword, ownerPassword, deny };
}

/** `earlier` is what the settings before this one have given. */
function optionsOf(setting: Section, earlier: FormatterOptions): FormatterOptions {
  switch (setting.name) {
    case "source-resolution":
      return { sourceResolution: Number(setting.text) };
    case "default-page-settings":
      return { pageWidth: setting.attribute("width"), pageHeight: setting.attribute("height") };
    case "strict-validation":
      return { strict: setting.boolean() };
    case "base14-kerning":
      return { kernStandardFonts: setting.boolean() };
    case "complex-scripts":
      return { complexScripts: setting.attribute("disabled")?.toLowerCase() !== "true" };
    case "accessibility":
      return { tagged: setting.boolean() };
    case "pdf-a-mode":
    case "pdf-ua-mode":
    case "pdf-x-mode":
    case "pdf-vt-mode":
      if (/^(?:|none|.* disabled)$/i.test(setting.text)) return {};
      return { pdfProfile: [earlier.pdfProfile ?? [], setting.text as PdfProfile].flat() };
    case "encryption-params":
      return { encryption: encryptionOf(setting) };
    default:
      if (!PASSED_OVER.includes(setting.name)) setting.ignore();
      return {};
  }
}

function checkedOptionsOf(setting: Section, earlier: FormatterOptions): FormatterOptions {
  try {
    return checkFormatterOptions(optionsOf(setting, earlier));
  } catch (error) {
    if (!(error instanceof FormatError && error.diagnostic.code === "invalid-option")) throw error;
    throw setting.invalid(
      `<${setting.name}> ${error.message.replace(/^the option "\w+" /, "").replace("this array", `"${setting.text}"`)}`,
    );
  }
}

function versionOf(setting: Section): ConfiguredOptions {
  if (/^1\.[4-7]$/.test(setting.text)) return { pdfVersion: setting.text };
  setting.ignore(`<version> takes 1.4 to 1.7, not "${setting.text}", and has no effect`);
  return {};
}

function outputProfileOf(setting: Section, bases: readonly URL[]): ConfiguredOptions {
  try {
    const place = placeIn(setting, setting.text, bases);
    if (typeof place !== "string") throw new Error("it is not a local file");
    return { outputProfile: plainBytes(readFileSync(place)) };
  } catch (error) {
    const why = error instanceof FormatError ? "it is not a valid URL" : reason(error);
    setting.ignore(`cannot read the <output-profile> "${setting.text}": ${why}`);
    return {};
  }
}

function folderIn(root: Section, name: string, file: URL): URL | undefined {
  const [section] = root.children(name);
  return section && urlIn(section, (section.text || ".").replace(/[\\/]?$/, "/"), file);
}

/** `path` is for messages, and for what the file's own references are relative to. */
export function parseFopConfig(source: string | Uint8Array, path: string): FopConfig {
  const diagnostics = new Diagnostics(false);
  let root: Section;
  try {
    root = new Section(parseElement(source, DEFAULT_SETTINGS.limits), path, diagnostics);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw fatal("config-invalid", `${path}:${error.diagnostic.line}: ${error.diagnostic.message}`, null);
  }
  if (root.name !== "fop") throw root.invalid(`the root element is <${root.name}>, not <fop>`);
  const file = pathToFileURL(path);
  const base = folderIn(root, "base", file);
  const renderers = root.children("renderers").flatMap((section) => section.children("renderer"));
  const sections = [root, ...renderers.filter((renderer) => renderer.attribute("mime") === "application/pdf")];
  const fontSections = sections.flatMap((section) => section.children("fonts"));
  // Without a base, FOP starts from the current folder. What is beside the file works from anywhere, and comes first.
  const bases = base ? [base] : [file, pathToFileURL("./")];
  const fontBase = folderIn(root, "font-base", file);
  let options: ConfiguredOptions = {
    ...readFonts(fontSections, fontBase ? [fontBase] : bases),
    ...readHyphenation(root, [file, ...bases]),
  };
  for (const setting of sections.flatMap((section) => section.children())) {
    if (setting.name === "version") options = { ...options, ...versionOf(setting) };
    else if (setting.name === "output-profile") options = { ...options, ...outputProfileOf(setting, bases) };
    else options = { ...options, ...checkedOptionsOf(setting, options) };
  }
  return { options, base, warnings: diagnostics.list };
}

/** The file's settings apply where `given` is silent. Fonts and hyphenation patterns add up. */
export function readFopConfig(location: string | URL, given: FormatterOptions): FopConfig {
  const path = locate(location);
  let bytes: Uint8Array;
  try {
    if (typeof path !== "string") throw new Error("it is not a local file");
    bytes = readFileSync(path);
  } catch (error) {
    throw fatal("config-invalid", `cannot read the configuration "${path}": ${reason(error)}`, null);
  }
  const { options, ...rest } = parseFopConfig(bytes, String(path));
  const fonts = [...(given.fonts ?? []), ...(options.fonts ?? [])];
  const fontSubstitutions = { ...options.fontSubstitutions, ...given.fontSubstitutions };
  const hyphenation = options.hyphenation ? [...(given.hyphenation ?? []), ...options.hyphenation] : given.hyphenation;
  const replaced = Object.keys(given.fontSubstitutions ?? {}).map(keyOf);
  const faceSubstitutions = options.faceSubstitutions?.map(({ from, to }) => ({
    from: { ...from, families: from.families.filter((family) => !replaced.includes(keyOf(family))) },
    to,
  }));
  return { ...rest, options: { ...options, ...given, fonts, fontSubstitutions, faceSubstitutions, hyphenation } };
}
