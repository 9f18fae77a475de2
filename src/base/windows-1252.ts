/** Its codes 128 to 159, where Unicode has controls. Elsewhere it is Latin-1. A bullet also stands where it has nothing. */
export const WINDOWS_1252 = "€•‚ƒ„…†‡ˆ‰Š‹Œ•Ž••‘’“”•–—˜™š›œ•žŸ";

/** The controls for which it has a character. */
export const LEFTOVER = /[\x80\x82-\x8c\x8e\x91-\x9c\x9e\x9f]/;

export const withoutLeftovers = (text: string): string =>
  text.replace(new RegExp(LEFTOVER, "g"), (control) => WINDOWS_1252[control.charCodeAt(0) - 128]);
