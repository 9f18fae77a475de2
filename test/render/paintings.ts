// Small pages, and the colours that XSL 1.1 and CSS put at some of their points.
import { declaring } from "./kit.ts";

const [RED, LIME, BLUE, BLACK, WHITE] = ["#ff0000", "#00ff00", "#0000ff", "#000000", "#ffffff"];

interface Painting {
  readonly source: string;
  readonly pixels: [x: number, y: number, color: string][];
  readonly warnings?: string[];
}

const painting = (flow: string, ...pixels: Painting["pixels"]): Painting => ({ source: declaring("", flow), pixels });

/** Its content rectangle reaches from 20, 15 to 60, 45. */
const box = (attributes: string, content = "<block/>") =>
  `<block-container absolute-position="absolute" left="20pt" top="15pt" width="40pt" height="30pt" ${attributes}>${content}</block-container>`;

/** 10 pt square, at the start and before edges. */
const SQUARE =
  '<block-container inline-progression-dimension="10pt" block-progression-dimension="10pt" background-color="red"><block/></block-container>';
const corner = (attributes: string, x: number, y: number) =>
  painting(box(attributes, SQUARE), [x, y, RED], [40, 30, WHITE]);

/** 10 pt square: red on the left and blue on the right. */
const TILE = `url(data:image/svg+xml;base64,${btoa('<svg xmlns="http://www.w3.org/2000/svg" width="10pt" height="10pt" viewBox="0 0 2 2"><rect width="2" height="2" fill="red"/><rect x="1" width="1" height="2" fill="blue"/></svg>')})`;

const LARGE = 'font-size="40pt" line-height="40pt"';

export const PAINTINGS: Readonly<Record<string, Painting>> = {
  "sides meet in a mitre": painting(
    box('border="8pt solid red" border-top-color="blue"'),
    [17, 9, BLUE],
    [14, 12, RED],
    [63, 9, BLUE],
    [66, 12, RED],
  ),
  "the background stops at the border": painting(
    box('border="6pt double red" background-color="blue"'),
    [40, 10, RED],
    [40, 12, WHITE],
    [40, 14, RED],
    [40, 16, BLUE],
  ),
  "an inset border is dark at the top left": painting(
    box('border="6pt inset red"'),
    [40, 12, "#990000"],
    [17, 30, "#990000"],
    [40, 48, "#ff6666"],
  ),
  "a ridge is lit on its outside at the top": painting(
    box('border="6pt ridge red"'),
    [40, 10, "#ff6666"],
    [40, 14, "#990000"],
    [40, 50, "#990000"],
  ),
  "corners are rounded": painting(
    box('border="2pt solid red" background-color="blue" fox:border-radius="12pt"'),
    [19, 14, WHITE],
    [22.2, 17.2, RED],
    [25, 20, BLUE],
    [61, 46, WHITE],
  ),
  "a diagonal falls, and its reverse rises": painting(
    `<table table-layout="fixed" width="120pt"><table-column number-columns-repeated="2"/><table-body><table-row height="60pt">
    <table-cell axf:diagonal-border-style="solid" axf:diagonal-border-width="3pt" axf:diagonal-border-color="red"><block/></table-cell>
    <table-cell axf:reverse-diagonal-border-style="solid" axf:reverse-diagonal-border-width="3pt" axf:reverse-diagonal-border-color="blue"><block/></table-cell>
    </table-row></table-body></table>`,
    [10, 10, RED],
    [10, 50, WHITE],
    [70, 50, BLUE],
    [70, 10, WHITE],
  ),
  "an image repeats within the padding rectangle": painting(
    box(`background-image="${TILE}"`),
    [22, 17, RED],
    [57, 42, BLUE],
    [62, 30, WHITE],
  ),
  "an image is positioned": painting(
    box(`background-image="${TILE}" background-repeat="no-repeat" background-position="100% 50%"`),
    [52, 30, RED],
    [57, 30, BLUE],
    [52, 20, WHITE],
    [42, 30, WHITE],
  ),
  "an image repeats both ways from its position": painting(
    box(`background-image="${TILE}" background-repeat="repeat-x" background-position="15pt 10pt"`),
    [22, 30, BLUE],
    [27, 30, RED],
    [27, 20, WHITE],
  ),
  "a hidden area leaves its visible children": painting(
    '<block visibility="hidden" background-color="red" padding-top="10pt"><block visibility="visible" background-color="blue">a</block></block>',
    [50, 5, WHITE],
    [50, 15, BLUE],
  ),
  "clip narrows what overflow hides": painting(
    box('overflow="hidden" clip="rect(5pt, 5pt, 5pt, 5pt)"', '<block background-color="red" padding="50pt"/>'),
    [27, 22, RED],
    [22, 30, WHITE],
    [40, 43, WHITE],
  ),
  "z-index orders stacking contexts as wholes": painting(
    box('z-index="2" background-color="red"') + box('z-index="1"', box('z-index="9" background-color="blue"')),
    [50, 40, RED],
    [70, 50, BLUE],
  ),
  "a negative z-index goes beneath the flow": painting(
    `<block background-color="lime" padding-top="30pt"/>${box('z-index="-1" background-color="red"')}`,
    [40, 20, LIME],
    [40, 40, RED],
  ),
  "a later background goes beneath an earlier border": painting(
    '<block border-bottom="10pt solid red"/><block margin-top="-10pt" padding-top="20pt" background-color="blue"/>',
    [50, 5, RED],
    [50, 15, BLUE],
  ),
  "scores keep the colour of their owner": painting(
    `<block ${LARGE} color="red" text-decoration="underline"><inline color="blue" text-decoration="line-through">\u00a0\u00a0</inline></block>`,
    [10, 33.4, RED],
    [10, 21, BLUE],
    [60, 33.4, WHITE],
  ),
  "spaces may go unscored": painting(
    `<block ${LARGE} text-decoration="underline" score-spaces="false">. .</block>`,
    [3, 33.4, BLACK],
    [36, 33.4, WHITE],
    [70, 33.4, BLACK],
  ),
  "a shadow lies beneath its text": painting(
    '<block font-family="ZapfDingbats" font-size="30pt" line-height="30pt" text-shadow="10pt 10pt red">■</block>',
    [18, 22, BLACK],
    [28, 30, RED],
  ),
  "an unknown profile gives the RGB fallback": {
    ...painting('<block background-color="rgb-icc(0,255,0,press,1,0,0,0)">a</block>', [50, 5, LIME]),
    warnings: ["color-profile-unusable"],
  },
  "lr-tb begins at the top left": corner("", 25, 20),
  "rl-tb begins at the top right": corner('writing-mode="rl-tb"', 55, 20),
  "tb-rl begins at the top right": corner('writing-mode="tb-rl"', 55, 20),
  "tb-lr begins at the top left": corner('writing-mode="tb-lr"', 25, 20),
  "lr-bt begins at the bottom left": corner('writing-mode="lr-bt"', 25, 40),
  "180 degrees begins at the bottom right": corner('reference-orientation="180"', 55, 40),
  "fox:transform moves the content": corner('fox:transform="translate(60000,0)"', 85, 20),
};
