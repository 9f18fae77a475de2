// The families that ship with the package. They have the widths of Times, Helvetica and Courier.
import type { Host } from "../../base/host.ts";
import { onDemand } from "../../base/pending.ts";
import type { Candidate } from "../typeface.ts";
import { BUNDLED_FAMILY } from "./aliases.ts";
import type { Loading } from "./loading.ts";

const STYLES = ["Regular", "Italic", "Bold", "BoldItalic"];

/** Latin, Greek, Cyrillic and Hebrew; their supplements, punctuation and symbols; ligatures and half marks. */
const isInRange = (code: number): boolean =>
  code < 0x600 ||
  (code >= 0x1c80 && code < 0x2e80) ||
  (code >= 0xa640 && code < 0xab70) ||
  (code >= 0xfb00 && code < 0xfb50) ||
  code >> 4 === 0xfe2 ||
  code === 0xfffd;

export function bundledCandidates(host: Host, loading: Loading): Candidate[] {
  return Object.values(BUNDLED_FAMILY).flatMap((family) =>
    STYLES.map((style): Candidate => {
      const postScriptName = `${family}-${style}`;
      const path = `fonts/${postScriptName}.ttf`;
      const weight = style.startsWith("Bold") ? 700 : 400;
      const face = { index: 0, families: [family], postScriptName, axes: [], slantAxis: null };
      const bytes = onDemand(() => host.asset(path));
      return {
        families: face.families,
        names: [postScriptName],
        weight: [weight, weight],
        stretch: [100, 100],
        slant: style.endsWith("Italic") ? "italic" : "normal",
        mayHave: isInRange,
        load: loading.instances({ source: "shipped with platen", version: path, bytes }, face),
      };
    }),
  );
}
