export {
  contentAddress,
  contentAppend,
  contentLength,
  contentNumber,
  contentRectangle,
  contentTruncate,
} from "./content";
export { deflateBlock, deflateInput, deflateOutput } from "./deflate";
export { beginRun, endGlyphs, looseFragment, moveText, showGlyph, showGlyphs } from "./text";
