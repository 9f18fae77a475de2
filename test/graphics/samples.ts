/** A PNG of one red pixel. */
export const RED_PIXEL =
  "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGP4z8AAAAMBAQDJ/pLvAAAAAElFTkSuQmCC";

const STOPS =
  '<stop offset="0" stop-color="red"/><stop offset="60%" stop-color="#0f0"/><stop offset="1" stop-color="blue"/>';
const FULL = 'width="100" height="100"';

/** The contents of SVGs of 100 by 100 pixels. */
export const DRAWINGS: Readonly<Record<string, string>> = {
  shapes: `<rect x="5" y="5" width="40" height="30" rx="8" fill="teal"/><circle cx="70" cy="20" r="15%"/>
    <ellipse cx="25" cy="60" rx="20" ry="10" fill="hsl(30,100%,50%)"/><line x1="50" y1="50" x2="95" y2="60" stroke="red" stroke-width="4"/>
    <polygon points="10,95 30,75 50,95" fill="rgb(0%,50%,100%)"/><polyline points="60,95 75,70 90,95" fill="none" stroke="#808" stroke-width="3"/>`,
  "path commands": `<path d="M5 5h30v20H5zm40 0c10 0 20 30 30 10s10-10 20 20L45 35M5 60q15-30 30 0t30 0T95 60V70H5"/>
    <path d="M10 90a10 15 30 1130 0 5 5 0 0 0 20 0A20 8-20 0 1 95 85z" fill="red"/>`,
  "fill rules": '<path d="M25 5 40 50 2 22h46L10 50z" fill-rule="evenodd"/><path d="M75 45 90 90 52 62h46L60 90z"/>',
  strokes: `<g fill="none" stroke="navy" stroke-width="8"><path d="M10 30 25 10 40 30" stroke-linejoin="round" stroke-linecap="round"/>
    <path d="M55 30 70 10 85 30" stroke-linejoin="bevel" stroke-linecap="square"/><path d="M5 50h90" stroke-dasharray="10 5 3" stroke-dashoffset="-4"/>
    <path d="M10 95 20 70 30 95" stroke-miterlimit="2"/></g><rect x="55" y="65" width="30" height="25" fill="gold" stroke="red" stroke-width="10" paint-order="stroke"/>`,
  transforms: `<g transform="translate(50 10) rotate(30) scale(2,1)"><rect width="15" height="20" transform="skewX(20)"/></g>
    <rect x="10" y="60" width="30" height="20" fill="red" transform="rotate(-45 25 70)"/><rect width="10" height="10" transform="matrix(2 1 0 2 60 60)"/>`,
  "style sheets": `<style>/* c */ rect { fill: red } g > .a { fill: blue } #b { fill: lime !important } rect[x="75"], .none { fill: currentColor }
    rect + rect.c { stroke: black; stroke-width: 4 }</style><g color="purple"><rect width="20" height="90" fill="black"/><rect class="a c" x="25" width="20" height="90"/>
    <rect id="b" x="50" width="20" height="90" style="fill:red"/><rect x="75" width="20" height="90"/></g>`,
  "use and symbol": `<defs><rect id="r" width="20" height="20"/><symbol id="s" viewBox="0 0 10 10"><circle cx="5" cy="5" r="5"/></symbol></defs>
    <use xlink:href="#r" x="5" y="5" fill="red"/><use href="#r" x="20" transform="scale(2)" fill="blue"/><use href="#s" y="50" width="80" height="40" fill="green"/>`,
  viewports: `<svg width="50" height="90" viewBox="0 0 10 10" preserveAspectRatio="xMaxYMax slice"><circle cx="5" cy="5" r="5" fill="red"/></svg>
    <svg x="50" width="50" height="90" viewBox="10 10 10 10" preserveAspectRatio="xMinYMax"><rect x="10" y="10" width="50%" height="100%"/></svg>`,
  "linear gradients": `<linearGradient id="a">${STOPS}</linearGradient><linearGradient id="b" href="#a" x2=".25" spreadMethod="reflect" gradientTransform="rotate(20)"/>
    <linearGradient id="c" href="#a" gradientUnits="userSpaceOnUse" x1="20" x2="80"/><rect width="100" height="30" fill="url(#a)"/>
    <rect y="32" width="100" height="30" fill="url(#b)"/><g transform="translate(0 80)"><path d="M0 0h100" stroke="url(#c)" stroke-width="20"/></g>`,
  "radial gradients": `<radialGradient id="a" fx=".3">${STOPS}</radialGradient><rect width="100" height="60" fill="url(#a)"/>`,
  "translucent gradients": `<linearGradient id="a"><stop stop-color="red" stop-opacity="0"/><stop offset="1" stop-color="red"/></linearGradient>
    <rect y="30" width="100" height="20"/><rect x="10" y="10" width="80" height="80" fill="url(#a)" stroke="blue" stroke-width="4"/>`,
  patterns: `<pattern id="a" width="20" height="20" patternUnits="userSpaceOnUse" x="5"><rect width="10" height="10" fill="red"/></pattern>
    <pattern id="b" width=".25" height=".5" viewBox="0 0 2 2"><rect width="1" height="2"/></pattern>
    <rect width="100" height="50" fill="url(#a)"/><g transform="translate(10 55)"><rect width="80" height="40" fill="url(#b)"/></g>`,
  clipping: `<clipPath id="a"><circle cx="25" cy="25" r="20"/></clipPath><clipPath id="b" clipPathUnits="objectBoundingBox"><circle cx=".3" cy=".5" r=".3"/>
    <rect x=".5" y=".4" width=".5" height=".2"/></clipPath><rect width="40" height="40" fill="red" clip-path="url(#a)"/><rect y="50" width="100" height="50" clip-path="url(#b)"/>`,
  masks: `<mask id="a"><circle cx="50" cy="50" r="40" fill="white"/><rect width="50" height="50" fill="gray"/></mask><rect ${FULL} fill="blue" mask="url(#a)"/>`,
  opacity: `<g opacity=".5"><rect width="50" height="50"/><rect x="25" y="25" width="50" height="50" fill="red"/></g>
    <rect x="50" y="55" width="40" height="35" fill="#00f8" stroke="black" stroke-width="10" stroke-opacity=".4"/>`,
  markers: `<marker id="m" viewBox="0 0 10 10" refX="5" refY="5" markerWidth="5" markerHeight="5" orient="auto"><path d="M0 0 10 5 0 10z" fill="red"/></marker>
    <path d="M15 80 30 20Q70 20 80 80" fill="none" stroke="black" stroke-width="4" marker-start="url(#m)" marker-mid="url(#m)" marker-end="url(#m)"/>`,
  "switch, display and visibility": `<switch><rect ${FULL} systemLanguage="xx"/><rect width="50" height="50" fill="green"/><rect ${FULL}/></switch>
    <rect ${FULL} display="none"/><g visibility="hidden"><rect ${FULL}/><rect x="60" y="60" width="30" height="30" visibility="visible"/></g>`,
  images: `<image href="${RED_PIXEL}" x="10" y="10" width="80" height="30"/><image href="${RED_PIXEL}" y="60" width="80" height="30" preserveAspectRatio="none"/>`,
};
