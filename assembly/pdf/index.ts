export {
  contentAddress,
  contentAppend,
  contentLength,
  contentNumber,
  contentRectangle,
  contentTruncate,
} from "./content";
export { deflate, deflateInput, deflateOutput } from "./deflate";
export {
  beginRun,
  endGlyphs,
  moveText,
  reserveRunGlyphs,
  reserveRunText,
  shapeRun,
  showGlyph,
  showGlyphs,
} from "./text";
