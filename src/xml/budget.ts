import { Flaw } from "./flaw.ts";

const DEEPEST = 40;

/** Bounds what entities and inclusion can make of a small input. */
export class Budget {
  private spent = 0;

  constructor(private readonly mostCharacters: number) {}

  /** An entity's references are among its characters, so even a pyramid of empty entities costs something. */
  spend(characters: number): void {
    this.spent += characters;
    if (this.spent <= this.mostCharacters) return;
    const message = `entities and includes expand to more than ${this.mostCharacters} characters`;
    throw new Flaw("limit-exceeded", message, "If that is intended, raise limits.entityExpansion.");
  }
}

export function checkNesting(open: number, what: "entities" | "includes"): void {
  if (open >= DEEPEST) throw new Flaw("limit-exceeded", `${what} nest more than ${DEEPEST} deep`);
}
