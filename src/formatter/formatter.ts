import { Diagnostics } from "../base/diagnostics.ts";
import { type FoElement, holdFailures } from "../jsx/element.ts";
import { openInput, type Source } from "../xml/input.ts";
import { abortable } from "./abortable.ts";
import { DocumentRun } from "./document.ts";
import { restartEngine, startEngine } from "./engine.ts";
import type { FormatOptions, Formatter, Summary } from "./interface.ts";
import {
  type ConfiguredOptions,
  checkFormatOptions,
  checkFormatToOptions,
  checkTransformOptions,
  fontOptionsOf,
  settingsOf,
} from "./options.ts";
import { ownPatterns } from "./own-patterns.ts";
import type { Platform } from "./platform.ts";
import { withResolver } from "./resolver.ts";
import { Outbox, openSink, type Sink } from "./sink.ts";
import { Sources } from "./sources.ts";

/** From options that have been checked. */
export async function startFormatter(bare: Platform, options: ConfiguredOptions): Promise<Formatter> {
  // Defaults that contradict each other would fail every document, so they fail now.
  if (options.pdfProfile) (await import("../render/pdf/profiles/profile.ts")).profileOf(options);
  const platform = options.resolver ? withResolver(bare, options.resolver) : bare;
  const settings = settingsOf(options);
  const fonts = fontOptionsOf(options);
  const { pdfProfile, tagged, encryption, functions, pdfVersion, outputProfile } = options;
  const sources = new Sources(platform, options, settings.limits);
  const patterns = { own: ownPatterns(options, platform, sources.access), packaged: platform.packagedPatterns };
  let engine = await startEngine(platform.host, settings, fonts, patterns);

  async function run(
    source: Source | FoElement,
    own: FormatOptions,
    outbox: Outbox,
    sink: Sink | null,
  ): Promise<Summary> {
    holdFailures(source);
    if (engine.spoiled) engine = await restartEngine(platform.host, settings, fonts, patterns);
    const withDefaults = { pdfProfile, tagged, encryption, functions, pdfVersion, outputProfile, ...own };
    return new DocumentRun(platform, engine, sources, withDefaults, outbox, sink).format(source);
  }

  return {
    async format(source, options = {}) {
      const outbox = new Outbox();
      const summary = await run(source, checkFormatOptions(options), outbox, null);
      return { bytes: outbox.take(), ...summary };
    },

    async formatTo(source, writable, options = {}) {
      const given = checkFormatToOptions(options);
      const { end = true, signal } = given;
      const sink = openSink(writable, end);
      try {
        const summary = await run(source, given, new Outbox(), sink);
        await abortable(sink.finish(), signal);
        return summary;
      } catch (error) {
        sink.abort(error);
        throw error;
      }
    },

    async transform(source, options) {
      const given = { functions, ...checkTransformOptions(options) };
      const input = openInput(source);
      holdFailures(source);
      try {
        const diagnostics = new Diagnostics(settings.strict);
        const text = await (await sources.transformer()).toText(input, given, diagnostics);
        sources.access.reportProblems(diagnostics);
        return { text, diagnostics: diagnostics.list };
      } finally {
        input.close();
      }
    },
  };
}
