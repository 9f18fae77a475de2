import type { Diagnostics } from "../base/diagnostics.ts";
import type { Limits } from "../base/settings.ts";
import type { FoElement } from "../jsx/element.ts";
import { Recording } from "../jsx/recording.ts";
import { Sites } from "../jsx/sites.ts";
import { Walk } from "../jsx/walk.ts";
import type { FoSource, Origin } from "./fo-source.ts";
import type { FormatOptions } from "./interface.ts";
import { invalidOption } from "./options.ts";

/** A document that a program has made of elements. */
export class ElementOrigin implements Origin {
  private readonly sites = new Sites();
  private walk: Walk | null = null;
  private recording: Recording | null = null;

  constructor(
    private readonly root: FoElement,
    private readonly limits: Limits,
    private readonly rethrow: (error: unknown) => never,
  ) {}

  async open({ stylesheet, parameters = {} }: FormatOptions, diagnostics: Diagnostics): Promise<FoSource> {
    if (stylesheet !== undefined || Object.keys(parameters).length > 0) {
      throw invalidOption("a stylesheet and its parameters need XML as the source, not an element");
    }
    const { sites, limits, rethrow } = this;
    const settle = () => this.walk?.settle();
    return {
      input: { bytesRead: 0, settle },
      open: (sink, tags) => {
        if (this.recording) {
          this.walk?.reportCleaning(diagnostics);
          return this.recording.replay(sink);
        }
        this.recording = new Recording(sink);
        this.walk = new Walk(this.root, this.recording, tags, { sites, limits, diagnostics, rethrow });
        return this.walk;
      },
      settle,
      locate: (diagnostic) => sites.locate(diagnostic),
      placeOf: (place) => sites.placeOf(place),
    };
  }

  close(): void {
    this.walk?.close();
  }

  again(): Origin | null {
    return this.recording?.isWhole ? this : null;
  }
}
