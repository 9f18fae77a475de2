// Apache FOP's configuration file, as options.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { type Diagnostic, Diagnostics, FormatError, fatal } from "../../base/diagnostics.ts";
import { DEFAULT_SETTINGS } from "../../base/settings.ts";
import type { FormatterOptions } from "../../formatter/interface.ts";
import { checkFormatterOptions } from "../../formatter/options.ts";
import type { PdfProfile } from "../../render/pdf/options.ts";
import { parseElement } from "../../xml/document.ts";
import { locate, reason } from "../files.ts";
import { readFonts, urlIn } from "./fonts.ts";
import { FOP_DENIALS } from "./permissions.ts";
import { Section } from "./section.ts";

export interface FopConfig {
  readonly options: FormatterOptions;
  /** What documents' references are relative to, if the file says. */
  readonly base: URL | undefined;
  readonly warnings: readonly Diagnostic[];
}

/** Settings that are read elsewhere, or that concern only FOP's own workings and its other outputs. */
const PASSED_OVER = `base font-base fonts renderers renderer use-cache cache-file strict-configuration target-resolution
  prefer-renderer image-loading filterList`.split(/\s+/);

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
  let options: FormatterOptions = readFonts(fontSections, folderIn(root, "font-base", file) ?? base ?? file);
  for (const setting of sections.flatMap((section) => section.children())) {
    options = { ...options, ...checkedOptionsOf(setting, options) };
  }
  return { options, base, warnings: diagnostics.list };
}

/** The file's settings apply where `given` is silent. Fonts add up. */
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
  return { ...rest, options: { ...options, ...given, fonts, fontSubstitutions } };
}
