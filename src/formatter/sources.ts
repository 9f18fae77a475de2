import type { Diagnostics } from "../base/diagnostics.ts";
import { REOPEN } from "../base/rewind.ts";
import type { Limits } from "../base/settings.ts";
import { type FoElement, isElement } from "../jsx/element.ts";
import { type Input, openInput, type Source } from "../xml/input.ts";
import { type FoSource, type Origin, parsedSource } from "./fo-source.ts";
import type { FormatOptions, FormatterOptions } from "./interface.ts";
import { invalidOption } from "./options.ts";
import type { Platform } from "./platform.ts";
import type { Transformer } from "./transformer.ts";
import { XmlAccess } from "./xml-access.ts";

/** For the commands: like `onTransformed`, but it is called only if the FO is made as text anyway. */
export const ON_FO_TEXT = Symbol("onFoText");
export type OwnOptions = FormatOptions & { readonly [ON_FO_TEXT]?: (fo: string) => void };

/** The same source from its start, or null if it can be read only once. */
function reopened(source: Source): Source | null {
  if (typeof source === "string" || ArrayBuffer.isView(source) || source instanceof ArrayBuffer) return source;
  return (source as { [REOPEN]?: () => Source })[REOPEN]?.() ?? null;
}

/** One formatter's ways from an input to formatting objects. */
export class Sources {
  readonly access: XmlAccess;
  private loading: Promise<Transformer> | null = null;

  constructor(
    private readonly platform: Platform,
    options: FormatterOptions,
    private readonly limits: Limits,
  ) {
    this.access = new XmlAccess(platform, options, limits);
  }

  transformer(): Promise<Transformer> {
    if (!this.loading) {
      const { platform, access, limits } = this;
      this.loading = import("./transformer.ts").then(({ Transformer }) => new Transformer(platform, access, limits));
      // A download that failed may work next time.
      this.loading.catch(() => {
        this.loading = null;
      });
    }
    return this.loading;
  }

  async originOf(source: Source | FoElement, rethrow: (error: unknown) => never): Promise<Origin> {
    if (!isElement(source)) return this.xmlOrigin(source);
    const { ElementOrigin } = await import("./element-origin.ts");
    return new ElementOrigin(source, this.limits, rethrow);
  }

  private xmlOrigin(source: Source): Origin {
    let input: Input | undefined;
    return {
      open: (options, diagnostics) => {
        input = openInput(source);
        return this.open(input, options, diagnostics);
      },
      close: () => input?.close(),
      again: () => {
        const again = reopened(source);
        return again === null ? null : this.xmlOrigin(again);
      },
    };
  }

  private async open(input: Input, options: OwnOptions, diagnostics: Diagnostics): Promise<FoSource> {
    const { stylesheet, parameters = {}, baseUrl, signal } = options;
    if (stylesheet !== undefined) {
      return (await this.transformer()).toFo(input, { ...options, stylesheet }, diagnostics, options[ON_FO_TEXT]);
    }
    if (Object.keys(parameters).length > 0) throw invalidOption("there are parameters, but no stylesheet");
    const external = this.access.external(baseUrl, signal);
    const url = external && baseUrl !== undefined ? this.access.urlOf(baseUrl) : "";
    return parsedSource(input, { limits: this.limits, diagnostics, url, external });
  }
}
