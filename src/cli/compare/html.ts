// The page that overlays two PDFs. It has no script and refers to nothing outside itself.
import { printable } from "../terminal.ts";
import type { Glyph } from "./glyphs.ts";
import type { MarkBox } from "./marks.ts";
import { type PageDifference, SIDES } from "./pages.ts";
import type { Page, Picture } from "./pdf.ts";
import { runsOf, textOf } from "./text.ts";

/** Beyond this many characters, pages are listed and not drawn, so that a browser can still open the file. */
const MOST_DRAWN = 100e6;

const STYLE = `
body { margin: 0; font: 15px/1.45 system-ui, sans-serif; color: #1c1c1c; background: #e9e9e9; overflow-wrap: anywhere }
header, nav, section { padding: 8px 20px }
header, nav { background: #fff }
nav { position: sticky; top: 0; z-index: 1; border-block: 1px solid #bbb }
label { margin-right: 16px; white-space: nowrap }
h1 { font-size: 20px } h2 { font-size: 17px }
figure { margin: 0 0 24px; max-width: 1000px }
figcaption { margin-bottom: 6px }
figure svg { display: block; background: #fff; box-shadow: 0 1px 4px #0005; isolation: isolate }
b.A { color: #c00 } b.B { color: #0062d6 }
text { fill: transparent; font-family: sans-serif; white-space: pre }
path { fill: #ffd400; opacity: .22; pointer-events: none }
body:has(#both:checked) image { mix-blend-mode: multiply }
body:has(#both:checked) .A image { filter: url(#red) }
body:has(#both:checked) .B image { filter: url(#blue) }
body:has(#A:checked) g.B, body:has(#B:checked) g.A, body:has(#both:checked) .A:not(:last-of-type) text,
body:has(#marked:not(:checked)) path { display: none }`;

const GREY = ".3 .59 .11 0 0";
/** Each turns black into a colour, and the two colours multiply to black. */
const FILTERS = `<svg width="0" height="0" style="position:absolute" color-interpolation-filters="sRGB">
<filter id="red"><feColorMatrix values="0 0 0 0 1 ${GREY} ${GREY} 0 0 0 1 0"/></filter>
<filter id="blue"><feColorMatrix values="${GREY} .18 .35 .07 0 .4 0 0 0 0 1 0 0 0 1 0"/></filter></svg>`;

const CONTROLS = `<nav><label><input type="radio" name="view" id="both" checked> Both: <b class="A">A in red</b>, <b class="B">B in blue</b></label>
<label><input type="radio" name="view" id="A"> Only A</label> <label><input type="radio" name="view" id="B"> Only B</label>
<label><input type="checkbox" id="marked" checked> Mark the differences</label></nav>`;

const escaped = (text: string): string => printable(text).replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const short = (value: number): number => Math.round(10 * value) / 10;

/** Unseen text over the picture, to search and to copy. */
function runText(run: readonly Glyph[]): string {
  const [{ x, y, size }, { endX, endY }] = [run[0], run[run.length - 1]];
  const turn = short((Math.atan2(endY - y, endX - x) * 180) / Math.PI);
  const place = `transform="translate(${short(x)} ${short(y)})${turn ? `rotate(${turn})` : ""}"`;
  const length = `textLength="${short(Math.hypot(endX - x, endY - y))}" lengthAdjust="spacingAndGlyphs"`;
  return `<text ${place} font-size="${short(Math.abs(size))}" ${length}>${escaped(textOf(run))}</text>`;
}

function layer(page: Page | null, picture: Picture | null, side: string): string {
  if (!page || !picture) return "";
  const size = `width="${picture.columns / picture.scale}" height="${picture.rows / picture.scale}"`;
  const image = `<image ${size} href="data:image/png;base64,${picture.png().toString("base64")}"/>`;
  return `<g class="${side}">${image}${runsOf(page.glyphs).map(runText).join("")}</g>`;
}

const outline = ({ x, y, width, height }: MarkBox): string =>
  `M${short(x)} ${short(y)}h${short(width)}v${short(height)}h${-short(width)}z`;

async function overlay({ pages, boxes, pictures }: PageDifference): Promise<string> {
  const drawn = await pictures();
  const layers = pages.map((page, side) => layer(page, drawn[side], SIDES[side]));
  const size = (["width", "height"] as const).map((name) => Math.max(...pages.map((page) => page?.[name] ?? 0)));
  return `<svg viewBox="0 0 ${size.join(" ")}">${layers.join("")}<path d="${boxes.map(outline).join("")}"/></svg>`;
}

export class HtmlReport {
  private readonly sections: string[] = [];
  private figures: string[] = [];
  private drawn = 0;

  constructor(private readonly names: readonly string[]) {}

  async addPage(caption: string, difference: PageDifference): Promise<void> {
    const picture = this.drawn < MOST_DRAWN ? await overlay(difference) : "<p>Not drawn: this report is full.</p>";
    this.drawn += picture.length;
    this.figures.push(`<figure><figcaption>${escaped(caption)}</figcaption>${picture}</figure>`);
  }

  /** Puts a heading over the pages that were added since the last. */
  endDocument(heading: string): void {
    this.sections.push(`<section><h2>${escaped(heading)}</h2>\n${this.figures.join("\n")}</section>`);
    this.figures = [];
  }

  text(verdict: string): string {
    const sides = this.names.map((name, side) => `<b class="${SIDES[side]}">${SIDES[side]}</b> ${escaped(name)}`);
    return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${escaped(this.names.join(" and "))}</title><style>${STYLE}</style>${FILTERS}
<header><h1>${escaped(verdict)}</h1><p>${sides.join("<br>")}</p></header>
${this.drawn > 0 ? CONTROLS : ""}
${this.sections.join("\n")}
<section>${this.figures.join("\n")}</section>
</html>
`;
  }
}
