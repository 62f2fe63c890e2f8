//! The script templates for exporting a code to Magma.

use super::script::Dialect;

pub const DIALECT: Dialect = Dialect {
    open_vector: "[F | ",
    power: "^",
    first_coordinate: 1,
    opening: "// A linear [$length, $dimension] code over GF($q). Polynomials list the constant term first.
F := GF($q); a := F.1;",
    quasi_twisted: "// Each generator row has a polynomial for each block. A shift multiplies block j by x, modulo x^n - lambdas[j].
lambdas := $lambdas;
generators := $generators;
shift := func<b, lambda | [lambda * b[#b]] cat b[1 .. #b - 1]>;
rows := [];
for generator in generators do
  blocks := generator;
  for i in [1 .. $dimension] do
    Append(~rows, &cat blocks);
    blocks := [shift(blocks[j], lambdas[j]) : j in [1 .. #blocks]];
  end for;
end for;",
    construction_x: "// Construction X: the auxiliary code encodes each generator row's message, modulo that row's modulus.
R<x> := PolynomialRing(F);
moduli := [R ! m : m in $moduli];
auxiliary := $auxiliary;
V := VectorSpace(F, #(&cat auxiliary)[1]);
for j in [1 .. #moduli] do
  for i in [1 .. $dimension] do
    residue := Coefficients(x^(i - 1) mod moduli[j]);
    word := &+[V | residue[t] * (V ! auxiliary[j][t]) : t in [1 .. #residue]];
    rows[(j - 1) * $dimension + i] cat:= Eltseq(word);
  end for;
end for;",
    multiples: "// The multiples of a generator polynomial.
g := $generator;
zeros := func<count | [F | 0 : t in [1 .. count]]>;
rows := [zeros(i - 1) cat g cat zeros($dimension - i) : i in [1 .. $dimension]];",
    reed_solomon: "// A Reed-Solomon code.
points := $points;
rows := [[p^(i - 1) : p in points] : i in [1 .. $dimension]];",
    infinity: "rows := [rows[i] cat [F | i div $dimension] : i in [1 .. $dimension]];",
    matrix: "rows := $rows;",
    concatenated: "// Concatenate a Reed-Solomon code with the inner code. An element of its field is a polynomial in the matrix T.
T := Matrix(F, $companion);
elements := [&+[p[t] * T^(t - 1) : t in [1 .. #p]] : p in $points];
rows := [];
for i in [1 .. $dimension] do
  images := [P^(i - 1) * $inner : P in elements] cat [(i div $dimension) * $inner : t in [1 .. $infinity]];
  rows cat:= [&cat[Eltseq(image[t]) : image in images] : t in [1 .. Nrows(T)]];
end for;",
    juxtaposed: "// Juxtapose.
parts := [* $parts *];
copies := $copies;
rows := [&cat[&cat[Eltseq(parts[j][i]) : t in [1 .. copies[j]]] : j in [1 .. #copies]] : i in [1 .. Nrows(parts[1])]];",
    code: "C := LinearCode(Matrix(F, rows));",
    shorten: "C := ShortenCode(C, {$coordinates});",
    puncture: "// The coordinates are those of C as it now is.
C := PunctureCode(C, {$coordinates});",
    extend: "C := ExtendCode(C);",
    append: "// Extend by combinations of some coordinates.
G := GeneratorMatrix(C);
combinations := Matrix(F, $combinations);
C := LinearCode(HorizontalJoin(G, Submatrix(G, [1 .. Nrows(G)], [$coordinates]) * Transpose(combinations)));",
    lengthen: "// Lengthen by further rows.
G := HorizontalJoin(GeneratorMatrix(C), ZeroMatrix(F, Dimension(C), $zeros));
C := LinearCode(VerticalJoin(G, Matrix(F, $rows)));",
    dual: "C := Dual(C);",
    keep: "$name := EchelonForm(GeneratorMatrix(C));",
    closing: "assert Length(C) eq $length and Dimension(C) eq $dimension;",
};
