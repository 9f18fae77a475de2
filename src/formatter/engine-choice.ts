import { type Diagnostic, FormatError } from "../base/diagnostics.ts";
import type { Resources } from "../base/host.ts";
import { signOfLaterVersion, statesLaterVersion } from "../xslt/later.ts";
import type { Element } from "../xslt/stylesheet/element.ts";
import type { Module } from "../xslt/stylesheet/modules.ts";
import type { LaterXslt } from "./platform.ts";

/** Decides whether the engine for later versions takes a stylesheet: docs/xslt.md has the rules. */
export class EngineChoice {
  readonly warnings: Diagnostic[] = [];
  private readonly later: LaterXslt | undefined;
  private isTaken = false;
  /** Why the later engine would not compile it. */
  private refusal: FormatError | null = null;

  constructor(
    private readonly url: string,
    later: LaterXslt | undefined,
    private readonly files: Resources,
  ) {
    this.later = url.startsWith("file:") ? later : undefined;
  }

  async takesByVersion(root: Element): Promise<boolean> {
    return statesLaterVersion(root) && this.later?.isInstalled() === true && this.offer();
  }

  /** After `takesByVersion`. Throws if no engine can run it. */
  async takesByContent(modules: ReadonlyMap<string, Module>): Promise<boolean> {
    if (this.isTaken) return true;
    const { root } = modules.get(this.url) as Module;
    // If the later engine refuses a 1.0 stylesheet too, ours gives the error, and only if it is reached.
    if (!statesLaterVersion(root)) {
      return this.later?.isInstalled() === true && signOfLaterVersion(modules.values()) !== null && this.offer();
    }
    const sign = signOfLaterVersion(modules.values());
    if (sign && this.refusal) throw this.refusal;
    const remedy = this.later
      ? 'Run "npm install xslt3" where platen is installed.'
      : "Later versions run in Node, from a local file, with the package xslt3.";
    const hint = this.refusal ? `SaxonJS said: ${this.refusal.diagnostic.message}` : remedy;
    if (sign) {
      const message = `${sign.what} is not XSLT 1.0, and there is no engine for later versions`;
      throw new FormatError({ code: "package-missing", severity: "error", message, ...sign.element.place, hint });
    }
    const message = "the stylesheet states a later version, and is run as XSLT 1.0";
    this.warnings.push({ code: "xslt-recovered", severity: "warning", message, ...root.place, hint });
    return false;
  }

  private async offer(): Promise<boolean> {
    try {
      await this.later?.compile(this.url, this.files);
      this.isTaken = true;
    } catch (error) {
      if (!(error instanceof FormatError && error.diagnostic.code === "xslt-invalid")) throw error;
      this.refusal = error;
    }
    return this.isTaken;
  }
}
