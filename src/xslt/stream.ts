// A transformation as a source of XML events.
import { FormatError, type Place } from "../base/diagnostics.ts";
import type { Input } from "../xml/input.ts";
import { readXml, type XmlReader } from "../xml/reader.ts";
import type { XmlSink } from "../xml/sink.ts";
import type { TagCache } from "../xml/tags.ts";
import { EventOutput } from "./result/events.ts";
import { siteAsLine } from "./result/output.ts";
import { PLAIN_XML, Serializer } from "./result/serializer.ts";
import type { StartTag } from "./result/start-tag.ts";
import type { Job } from "./run/job.ts";
import { Run } from "./run/run.ts";
import type { Stylesheet } from "./stylesheet/stylesheet.ts";
import type { Bindings } from "./tree/names.ts";

export interface Stream extends XmlReader {
  readonly run: Run;
}

const PLACE = "platen-place";
/** What begins no tag or reference, and is not the end of a piece that the next may complete. */
const STRAY = /<(?![A-Za-z_/!?]|$)|&(?!(?:#\d+|#x[\da-fA-F]+|amp|lt|gt|quot|apos);|#?x?$)/g;

/** Puts an instruction with its place before each element. */
class MarkingSerializer extends Serializer {
  protected override writeStart(tag: StartTag, bindings: Bindings | null, site: number, node: number): void {
    this.writeInstruction(PLACE, `${siteAsLine(site)} ${node}`);
    super.writeStart(tag, bindings, site, node);
  }

  protected override writeMarkup(text: string): void {
    super.writeMarkup(text.replace(STRAY, (found) => (found === "<" ? "&lt;" : "&amp;")));
  }
}

/** For a stylesheet that disables escaping: what it writes as text may be markup, so the result has to be parsed. */
function throughText<Meaning>(
  stylesheet: Stylesheet,
  job: Job,
  sink: XmlSink<Meaning>,
  tags: TagCache<Meaning>,
): Stream {
  const serializer = new MarkingSerializer(PLAIN_XML);
  const run = new Run(stylesheet, job, serializer);
  let at: Place = run.placeOf(stylesheet.root, 0);
  let [isRunning, hasMore] = [false, true];
  const read = (): string | null => {
    isRunning = true;
    let text = "";
    while (hasMore && text === "") {
      hasMore = run.advance();
      text = hasMore ? serializer.take() : serializer.finish();
    }
    isRunning = false;
    return text || null;
  };
  const placed: XmlSink<Meaning> = {
    start: (tag) => sink.start(tag, at.line, at.column),
    text: (text) => sink.text(text),
    end: () => sink.end(),
    instruction(target, data) {
      const [line, column] = data.split(" ").map(Number);
      if (target === PLACE && run.isPlace(line, column)) at = { line, column };
    },
  };
  const input: Input = { bytesRead: 0, read, settle() {}, close() {} };
  const { limits, diagnostics } = job;
  const reader = readXml(input, placed, tags, { limits, diagnostics, url: "", external: null, expects: "fo" });
  return {
    run,
    advance() {
      try {
        return reader.advance();
      } catch (error) {
        const isInText = !isRunning && error instanceof FormatError && (error.diagnostic.line ?? 0) > 0;
        throw isInText ? new FormatError({ ...error.diagnostic, ...at }) : error;
      }
    },
  };
}

/** Does nothing yet. `refuse` makes the error for a result that is no document. */
export function streamInto<Meaning>(
  stylesheet: Stylesheet,
  job: Job,
  sink: XmlSink<Meaning>,
  tags: TagCache<Meaning>,
  refuse: (problem: string) => FormatError,
): Stream {
  if (stylesheet.disablesEscaping) return throughText(stylesheet, job, sink, tags);
  const output = new EventOutput(sink, tags, job.limits.depth, refuse);
  const run = new Run(stylesheet, job, output);
  let hasMore = true;
  return {
    run,
    advance() {
      if (!hasMore) return false;
      hasMore = run.advance();
      if (!hasMore) output.finish();
      return true;
    },
  };
}
