// A face's fonts inside HarfBuzz, each made when it is first needed.

import type { VerticalMetrics } from "../tables/metrics.ts";
import type { Tables } from "../tables/sfnt.ts";
import { Direction, type Shaping } from "../typeface.ts";
import type { HarfBuzz, Variation } from "./harfbuzz.ts";

/** Most of a font's bytes, which take longer to copy than a short document takes to shape. */
const DRAWING_TABLES = ["glyf", "loca", "gvar", "CFF ", "CFF2", "COLR"];
const UNREAD_TABLES = [
  "name",
  "post",
  "SVG ",
  "CBDT",
  "CBLC",
  "sbix",
  "EBDT",
  "EBLC",
  "hdmx",
  "DSIG",
  "fpgm",
  "prep",
  "vmtx",
];

export class Instance {
  private readonly upright = new Map<number, number>();
  private lean = 0;
  private whole = 0;

  constructor(
    readonly harfBuzz: HarfBuzz,
    readonly tables: Tables,
    private readonly variations: readonly Variation[],
  ) {}

  /** A font with outlines. */
  drawing(): number {
    this.whole ||= this.addFont(UNREAD_TABLES);
    return this.whole;
  }

  /** A font with the right advances, which only a variable font without "HVAR" takes from its outlines. */
  measuring(): number {
    if (this.tables.has("fvar") && !this.tables.has("HVAR")) return this.drawing();
    this.lean ||= this.addFont([...UNREAD_TABLES, ...DRAWING_TABLES]);
    return this.lean;
  }

  /** HarfBuzz places marks by their outlines when it applies no "GPOS" table, which it may also pass over for Hebrew. */
  shaping({ script, direction }: Shaping, vertical: VerticalMetrics): number {
    const font = this.tables.has("GPOS") && script !== "Hebr" ? this.measuring() : this.drawing();
    if (direction !== Direction.TopToBottom) return font;
    const upright = this.upright.get(font) ?? this.harfBuzz.withVerticalMetrics(font, vertical);
    this.upright.set(font, upright);
    return upright;
  }

  private addFont(omitted: readonly string[]): number {
    return this.harfBuzz.addFont(this.tables, omitted, this.variations);
  }
}
