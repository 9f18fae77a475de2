import type { XmlElement } from "../../xml/element.ts";
import type { Box, Drawing } from "../drawing.ts";
import type { Graphic } from "../graphic.ts";
import { makeGraphic, type Reading } from "../reading.ts";
import { NO_BOX } from "./bounds.ts";
import { SvgDocument } from "./document.ts";
import { drawRoot } from "./draw.ts";
import { Styled } from "./style.ts";
import { parseViewBox } from "./values.ts";

/** In pixels, for an SVG with neither a size nor a viewBox. */
const DEFAULT_SIDE = 100;
const MOST_OMISSIONS_NAMED = 8;

/** A side that is missing or a percentage follows from the other and the viewBox. */
function viewportOf(root: Styled): Box {
  const [width, height] = [root.geometry("width", "x"), root.geometry("height", "y")].map((side) => side || null);
  const view = parseViewBox(root.attribute("viewBox"));
  if ((width ?? 0) < 0 || (height ?? 0) < 0) throw new Error("its size is negative");
  if (!view) return { ...NO_BOX, width: width ?? DEFAULT_SIDE, height: height ?? DEFAULT_SIDE };
  const scale = width ? width / view.width : height ? height / view.height : 1;
  return { ...NO_BOX, width: width ?? view.width * scale, height: height ?? view.height * scale };
}

/** The drawing's size is in pixels. */
export function drawSvg(element: XmlElement, reading: Reading): Drawing {
  const document = new SvgDocument(element, reading);
  const viewport = viewportOf(new Styled(document, document.root, null, NO_BOX, null));
  const items = drawRoot(new Styled(document, document.root, null, viewport, null));
  const omissions = [...document.omissions];
  if (omissions.length > 0) {
    const rest = omissions.length - MOST_OMISSIONS_NAMED;
    const list = omissions.slice(0, MOST_OMISSIONS_NAMED).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
    const name = reading.name ? `the SVG "${reading.name}"` : "an SVG";
    const hint = "The rest is drawn. For an exact copy, export the drawing as PDF or PNG.";
    reading.diagnostics.warnOnce("svg-unsupported", `${name} is drawn without ${list}`, null, hint);
  }
  return { kind: "drawing", width: viewport.width, height: viewport.height, items };
}

export function readSvg(element: XmlElement, reading: Reading): Graphic {
  const drawing = drawSvg(element, reading);
  const pointsPerPixel = 72 / reading.settings.sourceResolution;
  return makeGraphic(reading, drawing.width * pointsPerPixel, drawing.height * pointsPerPixel, drawing);
}
