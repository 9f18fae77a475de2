import type { Candidate } from "../typeface.ts";

export type Family = readonly Candidate[];

/** Names match whatever their case, spaces and hyphens. */
export const keyOf = (name: string): string => name.toLowerCase().replace(/[\s_-]+/g, "");

function add(index: Map<string, Candidate[]>, name: string, candidate: Candidate): void {
  const key = keyOf(name);
  const family = index.get(key);
  if (!family) index.set(key, [candidate]);
  else if (family.at(-1) !== candidate) family.push(candidate);
}

/** The faces from one origin, by name. */
export class Catalogue {
  /** Each face is in one of these: that of its first family name. */
  readonly families: readonly Family[];
  private readonly byFamily = new Map<string, Candidate[]>();
  private readonly byFace = new Map<string, Candidate[]>();

  constructor(candidates: readonly Candidate[]) {
    const groups = new Map<string, Candidate[]>();
    for (const candidate of candidates) {
      add(groups, candidate.families[0], candidate);
      for (const name of candidate.families) add(this.byFamily, name, candidate);
      for (const name of candidate.names) add(this.byFace, name, candidate);
    }
    this.families = [...groups.values()];
  }

  find(name: string): Family | undefined {
    const key = keyOf(name);
    return this.byFamily.get(key) ?? this.byFace.get(key);
  }
}
