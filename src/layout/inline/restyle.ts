// Content that is shown in a place other than its own: a folio's prefix in a citation, or a block's first line.
import type { Style } from "../../fo/style/style.ts";

const INHERITED = [
  "color",
  "fontFamily",
  "fontSize",
  "fontSizeAdjust",
  "fontStretch",
  "fontStyle",
  "fontVariant",
  "fontWeight",
  "letterSpacing",
  "lineHeight",
  "scoreSpaces",
  "textDecoration",
  "textShadow",
  "textTransform",
  "visibility",
  "wordSpacing",
] as const satisfies (keyof Style)[];

export type Restyle = (style: Style) => Style;

/** Gives the styles below `from` the look that they would have had below `to`, where they set none of their own. */
export function restyler(from: Style, to: Style): Restyle {
  const known = new Map<Style, Style>();
  return (style) => {
    let restyled = known.get(style);
    if (!restyled) {
      const inherited = INHERITED.filter((name) => style[name] === from[name] && from[name] !== to[name]);
      const changes = Object.fromEntries(inherited.map((name) => [name, to[name]]));
      restyled = inherited.length === 0 ? style : { ...style, ...changes, derived: [] };
      known.set(style, restyled);
    }
    return restyled;
  };
}
