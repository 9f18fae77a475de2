// Expressions at the document element of `SOURCE`.
import { describe, expect, test } from "vitest";
import { list, print, textOf } from "./support.ts";

describe("as in Xalan 2.7.2", () => {
  test.each([
    ["exsl:object-type(1)", "number"],
    ["exsl:object-type('')", "string"],
    ["exsl:object-type(a)", "node-set"],
    ["exsl:object-type(1 = 1)", "boolean"],
    ["count(exsl:node-set(''))", "1"],
    ["exsl:node-set(5)", "5"],
    ["count(exsl:node-set(a))", "3"],
    ["count(xalan:nodeset('x'))", "1"],
    ["set:has-same-node(a, a[2])", "true"],
    ["set:has-same-node(a, //b)", "false"],
    ["math:min(//b)", "2"],
    ["math:max(//b)", "10"],
    ["math:max(a)", "NaN"],
    ["math:max(z)", "NaN"],
    ["math:abs(-2)", "2"],
    ["math:sqrt(16)", "4"],
    ["math:power(2, 10)", "1024"],
    ["math:log(1)", "0"],
    ["math:exp(0)", "1"],
    ["math:sin(0)", "0"],
    ["math:cos(0)", "1"],
    ["math:tan(0)", "0"],
    ["math:asin(1)", "1.5707963267948966"],
    ["math:acos(1)", "0"],
    ["math:atan(1)", "0.7853981633974483"],
    ["math:atan2(1, 2)", "0.4636476090008061"],
    ["math:constant('PI', 5)", "3.141"],
    ["math:constant('E', 30)", "2.718281828459045"],
    ["math:constant('z', 5)", "NaN"],
    ["math:random() < 1", "true"],
    ["str:concat(//b)", "2107"],
    ["str:padding(5, 'ab')", "ababa"],
    ["str:padding(2)", "  "],
    ["str:padding(-1)", ""],
    ["str:align('ab', '.....')", "ab..."],
    ["str:align('ab', '.....', 'right')", "...ab"],
    ["str:align('ab', '.....', 'center')", ".ab.."],
    ["str:align('abcd', '..', 'right')", "ab"],
    ["dyn:evaluate('1 + count(a)')", "4"],
    ["dyn:max(a, '@id')", "3"],
    ["dyn:min(a, '@id')", "1"],
    ["xalan:evaluate('count(a)')", "3"],
    ["xalan:hasSameNodes(a, a[2])", "false"],
    ["xalan:hasSameNodes(a, *)", "true"],
    ["xalan:hasSameNodes(z, z)", "true"],
  ])("%s is %j", async (expression, expected) => {
    expect(await textOf(print(expression))).toBe(expected);
  });

  test.each([
    ["set:difference(//b, a[1]/b)", "b=7;"],
    ["set:intersection(//b, a[1]/*)", "b=2;b=10;"],
    ["set:distinct(//@k)", "k=x;k=y;"],
    ["set:leading(//b, a[3]/b)", "b=2;b=10;"],
    ["set:trailing(//b, a[1]/b)", "b=10;b=7;"],
    ["set:leading(//b, z)", "b=2;b=10;b=7;"],
    ["set:leading(//b, //c)", ""],
    ["set:trailing(//b, //c)", ""],
    ["math:highest(//b)", "b=10;"],
    ["math:lowest(//b)", "b=2;"],
    ["math:lowest(a)", ""],
    ["str:tokenize(' a  b ')", "token=a;token=b;"],
    ["str:tokenize('a,b;;c', ',;')", "token=a;token=b;token=c;"],
    ["str:tokenize('abc', '')", "token=a;token=b;token=c;"],
    ["str:tokenize('')", ""],
    ["str:split('a, b, c', ', ')", "token=a;token=b;token=c;"],
    ["str:split(',a,,b,', ',')", "token=;token=a;token=;token=b;"],
    ["str:split('')", ""],
    ["dyn:evaluate('a[2]')", "a=3two;"],
    ["dyn:evaluate('')", ""],
    ["dyn:map(a, 'b[1]')", "b=2;b=7;"],
    ["dyn:map(a, '@id * 2')", "exsl:number=2;exsl:number=4;exsl:number=6;"],
    ["dyn:map(a, 'string(@k)')", "exsl:string=x;exsl:string=y;exsl:string=x;"],
    ["dyn:closure(a[1], 'following-sibling::a[1]')", "a=3two;a=7;"],
    ["a[dyn:evaluate('@id = 2')]", "a=3two;"],
    ["xalan:distinct(//@k)", "k=x;k=y;"],
    ["xalan:difference(//b, a[1]/b)", "b=7;"],
    ["xalan:intersection(//b, a[1]/*)", "b=2;b=10;"],
    ["xalan:tokenize('a b')", "=a;=b;"],
    ["xalan:tokenize('a,,b;c', ',;')", "=a;=b;=c;"],
    ["xalan:tokenize('ab', '')", "=ab;"],
  ])("%s selects %j", async (expression, expected) => {
    expect(await textOf(list(expression))).toBe(expected);
  });
});

describe("as EXSLT says, where Xalan differs or fails", () => {
  test.each([
    ["str:replace('a-b-c', '-', '+')", "a+b+c"],
    ["str:replace('2 10', //b, //@k)", "x y"],
    ["str:encode-uri('a b/é', true())", "a%20b%2F%C3%A9"],
    ["str:encode-uri('a b/é', false())", "a%20b/%C3%A9"],
    ["str:decode-uri('a%20%C3%A9')", "a é"],
    ["count(str:tokenize('a b')[1]/following-sibling::*)", "1"],
    ["count(str:split('a b')[1]/following-sibling::*)", "1"],
    ["dyn:sum(a, '@id * position()')", "14"],
  ])("%s is %j", async (expression, expected) => {
    expect(await textOf(print(expression))).toBe(expected);
  });

  test.each([
    ["str:split('ab', '')", "token=a;token=b;"],
    ["dyn:map(a, '@id = 1')", "exsl:boolean=true;exsl:boolean=;exsl:boolean=;"],
  ])("%s selects %j", async (expression, expected) => {
    expect(await textOf(list(expression))).toBe(expected);
  });
});
