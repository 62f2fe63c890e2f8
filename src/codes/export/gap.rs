//! The script templates for exporting a code to GAP, with the GUAVA package.

use super::script::Dialect;

pub const DIALECT: Dialect = Dialect {
    open_vector: "[",
    power: "^",
    first_coordinate: 1,
    opening: r#"# A linear [$length, $dimension] code over GF($q). Polynomials list the constant term first.
LoadPackage("guava", false);;
F := GF($q);; a := Z($q);;
overF := list -> List(list, c -> c * One(F));;"#,
    quasi_twisted: "# Each generator row has a polynomial for each block. A shift multiplies block j by x, modulo x^n - lambdas[j].
lambdas := overF($lambdas);;
generators := $generators;;
shift := function(b, lambda) return Concatenation([lambda * b[Length(b)]], b{[1 .. Length(b) - 1]}); end;;
rows := [];;
for generator in generators do
  blocks := List(generator, overF);
  for i in [1 .. $dimension] do
    Add(rows, Concatenation(blocks));
    blocks := ListN(blocks, lambdas, shift);
  od;
od;",
    construction_x: "# Construction X: the auxiliary code encodes each generator row's message, modulo that row's modulus.
x := Indeterminate(F, 1);;
moduli := List($moduli, m -> UnivariatePolynomial(F, overF(m), 1));;
auxiliary := List($auxiliary, part -> List(part, overF));;
residue := [];;
for j in [1 .. Length(moduli)] do
  for i in [1 .. $dimension] do
    residue := CoefficientsOfUnivariatePolynomial(x^(i - 1) mod moduli[j]);
    word := Sum([1 .. Length(residue)], t -> residue[t] * auxiliary[j][t], 0 * Concatenation(auxiliary)[1]);
    Append(rows[(j - 1) * $dimension + i], word);
  od;
od;",
    multiples: "# The multiples of a generator polynomial.
g := $generator;;
zeros := count -> ListWithIdenticalEntries(count, 0);;
rows := List([1 .. $dimension], i -> overF(Concatenation(zeros(i - 1), g, zeros($dimension - i))));;",
    reed_solomon: "# A Reed-Solomon code.
points := overF($points);;
rows := List([1 .. $dimension], i -> List(points, p -> p^(i - 1)));;",
    infinity: "for i in [1 .. $dimension] do Add(rows[i], QuoInt(i, $dimension) * One(F)); od;",
    matrix: "rows := List($rows, overF);;",
    concatenated: "# Concatenate a Reed-Solomon code with the inner code. An element of its field is a polynomial in the matrix T.
T := List($companion, overF);;
points := List($points, p -> Sum([1 .. Length(T)], t -> p[t] * T^(t - 1)));;
rows := [];; blocks := [];;
for i in [1 .. $dimension] do
  blocks := Concatenation(List(points, P -> P^(i - 1) * $inner), ListWithIdenticalEntries($infinity, QuoInt(i, $dimension) * $inner));
  Append(rows, List([1 .. Length(T)], t -> Concatenation(List(blocks, block -> List(block[t])))));
od;",
    juxtaposed: "# Juxtapose.
blocks := Concatenation(ListN($copies, [$parts], ListWithIdenticalEntries));;
rows := List([1 .. Length(blocks[1])], i -> Concatenation(List(blocks, block -> List(block[i]))));;",
    code: "C := GeneratorMatCode(rows, F);;",
    shorten: "# Shorten.
gone := [$coordinates];;
G := List(GeneratorMat(C), List);;
rows := NullspaceMat(List(G, row -> row{gone})) * G;;
C := GeneratorMatCode(List(rows, row -> row{Difference([1 .. WordLength(C)], gone)}), F);;",
    puncture: "# Puncture. The coordinates are those of C as it now is.
gone := [$coordinates];;
C := GeneratorMatCode(List(GeneratorMat(C), row -> row{Difference([1 .. WordLength(C)], gone)}), F);;",
    extend: "# Extend by an overall parity check.
C := GeneratorMatCode(List(GeneratorMat(C), row -> Concatenation(List(row), [-Sum(row)])), F);;",
    append: "# Extend by combinations of some coordinates.
combinations := List($combinations, overF);;
checks := row -> List(combinations, c -> c * List([$coordinates], t -> row[t]));;
C := GeneratorMatCode(List(GeneratorMat(C), row -> Concatenation(List(row), checks(row))), F);;",
    lengthen: "# Lengthen by further rows.
rows := List(GeneratorMat(C), row -> Concatenation(List(row), ListWithIdenticalEntries($zeros, Zero(F))));;
C := GeneratorMatCode(Concatenation(rows, List($rows, overF)), F);;",
    dual: "C := GeneratorMatCode(NullspaceMat(TransposedMat(GeneratorMat(C))), F);;",
    keep: "$name := TriangulizedMat(List(GeneratorMat(C), List));;",
    closing: "Assert(0, WordLength(C) = $length and Dimension(C) = $dimension);",
};
