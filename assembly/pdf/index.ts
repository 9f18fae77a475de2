export {
  contentAddress,
  contentAppend,
  contentLength,
  contentNumber,
  contentRectangle,
  contentTruncate,
} from "./content";
export { deflate, deflateInput, deflateOutput } from "./deflate";
export { beginRun, codedGlyphs, moveText, showGlyphs } from "./text";
