import { CONTEXT_NODE, constant, type Expression, type Vocabulary } from "./expression.ts";
import { operation } from "./operators.ts";
import { compileFilter, compilePath, ROOT_NODE } from "./paths.ts";
import { Predicate } from "./predicates.ts";
import type { Syntax } from "./syntax.ts";

export function compileExpression(syntax: Syntax, vocabulary: Vocabulary, isInPredicate = false): Expression {
  const part = (each: Syntax) => compileExpression(each, vocabulary, isInPredicate);
  const inner = (each: Syntax) => compileExpression(each, vocabulary, true);
  switch (syntax.kind) {
    case "constant":
      return constant(syntax.value);
    case "variable":
      return vocabulary.variable(syntax.name);
    case "call":
      return vocabulary.call(syntax.name, syntax.args.map(part), isInPredicate);
    case "binary":
      return operation(syntax.operator, part(syntax.left), part(syntax.right));
    case "filter": {
      const predicates = syntax.predicates.map((each) => new Predicate(each, inner));
      return compileFilter(part(syntax.base), predicates);
    }
    case "path": {
      const { start, steps } = syntax;
      const origin = start === "context" ? CONTEXT_NODE : start === "root" ? ROOT_NODE : part(start);
      return compilePath(origin, steps, vocabulary, inner);
    }
  }
}
