import { detach } from "../xml/tags.ts";

const MOST_ANSWERS = 256;

/** `make`, with its latest answers kept. */
export function remembering<Answer>(make: (key: string) => Answer): (key: string) => Answer {
  const answers = new Map<string, Answer>();
  return (key) => {
    const known = answers.get(key);
    if (known !== undefined) return known;
    const own = detach(key);
    const answer = make(own);
    if (answers.size >= MOST_ANSWERS) answers.clear();
    answers.set(own, answer);
    return answer;
  };
}
