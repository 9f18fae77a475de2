// Substitutions for some of a family's weights and styles. Each competes with the family's own faces as one more would.
import type { Library } from "../library/library.ts";
import type { FaceSet } from "../library/sources.ts";
import { distanceOf, type Match, nearest, rank, type Wanted } from "./match.ts";

/** The weight and slant in a set that are nearest to those wanted. */
function nearestIn({ weights, slants }: FaceSet, wanted: Wanted) {
  const faces = weights.flatMap((weight) =>
    slants.map((slant) => {
      const distance = distanceOf({ weight, slant, stretch: [100, 100] }, wanted);
      return { weight: nearest(weight, wanted.weight), slant, distance };
    }),
  );
  return faces.sort((a, b) => a.distance - b.distance)[0];
}

/** The faces that a family's name comes to, best first. May throw `Pending`. */
export function rankNamed(library: Library, name: string, wanted: Wanted): Match[] {
  const own = rank(library.find(name) ?? [], wanted);
  const offers = library.faceSubstitutionsFor(name).map(({ from, to }) => ({ ...nearestIn(from, wanted), to }));
  for (const { weight, slant, distance, to } of offers.sort((a, b) => a.distance - b.distance)) {
    if (own.length > 0 && own[0].distance < distance) break;
    // As in FOP, bold and italic fall back on the plain face, and never the other way.
    if ((weight > 500 && wanted.weight <= 500) || (slant !== "normal" && wanted.slant === "normal")) continue;
    const family = to.families.map((other) => library.findUnsubstituted(other)).find(Boolean);
    const face = nearestIn(to, wanted);
    if (family) return rank(family, { weight: face.weight, slant: face.slant, stretch: wanted.stretch });
  }
  return own;
}
