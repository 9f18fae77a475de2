import { openInput, type Source } from "../xml/input.ts";
import { abortable } from "./abortable.ts";
import { DocumentRun } from "./document.ts";
import { startEngine } from "./engine.ts";
import type { FormatOptions, Formatter, FormatterOptions, Summary } from "./interface.ts";
import { checkFormatOptions, checkFormatToOptions, settingsOf } from "./options.ts";
import type { Platform } from "./platform.ts";
import { withResolver } from "./resolver.ts";
import { Outbox, openSink, type Sink } from "./sink.ts";

/** From options that have been checked. */
export async function startFormatter(bare: Platform, options: FormatterOptions): Promise<Formatter> {
  const platform = options.resolver ? withResolver(bare, options.resolver) : bare;
  const settings = settingsOf(options);
  const fonts = {
    sources: [...(options.fonts ?? [])],
    systemFonts: options.systemFonts ?? true,
    substitutions: { ...options.fontSubstitutions },
  };
  let engine = await startEngine(platform.host, settings, fonts);

  const { pdfProfile, tagged, encryption } = options;

  async function run(source: Source, options: FormatOptions, outbox: Outbox, sink: Sink | null): Promise<Summary> {
    const input = openInput(source);
    try {
      if (engine.spoiled) engine = await startEngine(platform.host, settings, fonts);
      return await new DocumentRun(
        platform,
        engine,
        { pdfProfile, tagged, encryption, ...options },
        outbox,
        sink,
      ).format(input);
    } finally {
      input.close();
    }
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
  };
}
