export * from "./images/channels";
export * from "./lines/index";
export { compilePatterns } from "./lines/patterns";
export { allocate } from "./memory";
export * from "./paragraph/index";
export * from "./pdf/index";
export { reorder } from "./setting/reorder";
export * from "./shaping/index";
export * from "./stacking/index";
