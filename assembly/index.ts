export * from "./images/channels";
export * from "./lines/index";
export { compilePatterns } from "./lines/patterns";
export { allocate } from "./memory";
export * from "./pdf/index";
export * from "./shaping/index";
export * from "./stacking/index";
