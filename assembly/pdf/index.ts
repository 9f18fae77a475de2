export {
  contentAddress,
  contentAppend,
  contentLength,
  contentNumber,
  contentRectangle,
  contentTruncate,
} from "./content";
export { deflateBlock, deflateInput, deflateOutput } from "./deflate";
export {
  beginRun,
  endGlyphs,
  moveText,
  reserveRunGlyphs,
  shapeRun,
  showGlyph,
  showGlyphs,
  useShortText,
  useText,
} from "./text";
