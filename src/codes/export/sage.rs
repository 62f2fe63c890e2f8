//! The script templates for exporting a code to SageMath. The scripts use only plain Python syntax.

use super::script::Dialect;

pub const DIALECT: Dialect = Dialect {
    open_vector: "[",
    power: "**",
    first_coordinate: 0,
    opening: r#"# A linear [$length, $dimension] code over GF($q). Polynomials list the constant term first, and coordinates count from 0.
F = GF($q, "a"); a = F.gen()"#,
    quasi_twisted: "# Each generator row has a polynomial for each block. A shift multiplies block j by x, modulo x^n - lambdas[j].
lambdas = $lambdas
generators = $generators
rows = []
for blocks in generators:
    for i in range($dimension):
        rows.append([F(c) for b in blocks for c in b])
        blocks = [[F(twist) * b[-1]] + b[:-1] for b, twist in zip(blocks, lambdas)]",
    construction_x: r#"# Construction X: the auxiliary code encodes each generator row's message, modulo that row's modulus.
R = F["x"]; x = R.gen()
moduli = $moduli
auxiliary = $auxiliary
zero = 0 * vector(F, sum(auxiliary, [])[0])
for j in range(len(moduli)):
    for i in range($dimension):
        residue = (x**i % R(moduli[j])).list()
        rows[j * $dimension + i] += list(sum((c * vector(F, row) for c, row in zip(residue, auxiliary[j])), zero))"#,
    multiples: "# The multiples of a generator polynomial.
g = $generator
rows = [[0] * i + g + [0] * ($dimension - 1 - i) for i in range($dimension)]",
    reed_solomon: "# A Reed-Solomon code.
points = $points
rows = [[F(p)**i for p in points] for i in range($dimension)]",
    infinity: "rows = [row + [int(i == $dimension - 1)] for i, row in enumerate(rows)]",
    matrix: "rows = $rows",
    concatenated: "# Concatenate a Reed-Solomon code with the inner code. An element of its field is a polynomial in the matrix T.
T = matrix(F, $companion)
points = [sum(F(c) * T**t for t, c in enumerate(p)) for p in $points]
rows = []
for i in range($dimension):
    blocks = [P**i * $inner for P in points] + [int(i == $dimension - 1) * $inner] * $infinity
    rows += [[c for block in blocks for c in block[t]] for t in range(T.nrows())]",
    juxtaposed: "# Juxtapose.
blocks = [part for part, copies in zip([$parts], $copies) for t in range(copies)]
rows = [[c for block in blocks for c in block[i]] for i in range(blocks[0].nrows())]",
    code: "C = LinearCode(matrix(F, rows))",
    shorten: "# Shorten.
gone = [$coordinates]
G = C.generator_matrix()
C = LinearCode((G.matrix_from_columns(gone).left_kernel().basis_matrix() * G).delete_columns(gone))",
    puncture: "# Puncture. The coordinates are those of C as it now is.
C = LinearCode(C.generator_matrix().delete_columns([$coordinates]))",
    extend: "# Extend by an overall parity check.
C = LinearCode(matrix(F, [list(row) + [-sum(row)] for row in C.generator_matrix()]))",
    append: "# Extend by combinations of some coordinates.
G = C.generator_matrix()
combinations = matrix(F, $combinations)
C = LinearCode(G.augment(G.matrix_from_columns([$coordinates]) * combinations.transpose()))",
    lengthen: "# Lengthen by further rows.
C = LinearCode(matrix(F, [list(row) + [0] * $zeros for row in C.generator_matrix()] + $rows))",
    dual: "C = C.dual_code()",
    keep: "$name = C.generator_matrix().rref()",
    closing: "assert (C.length(), C.dimension()) == ($length, $dimension)",
};
