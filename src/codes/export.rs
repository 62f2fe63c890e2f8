//! Scripts that build a code in other systems. All three number GF(p^k) by its Conway polynomial.

use super::code::{Code, block};
use super::linear::LinearCode;
use crate::algebra::Field;

/// A computer algebra system that a [`Code`] can be exported to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum System {
    /// GAP, with the GUAVA package.
    Gap,
    /// Magma.
    Magma,
    /// SageMath.
    Sage,
}

impl Code {
    /// A script that builds the same code, named `C`, in another system.
    pub fn script(&self, system: System) -> String {
        script(self, system)
    }
}

impl LinearCode {
    /// A script that builds the same code, named `C`, in another system.
    pub fn script(&self, system: System) -> String {
        self.one_generator().map_or_else(|| matrix_script(self, system), |code| code.script(system))
    }
}

fn element(field: &Field, value: u16, system: System) -> String {
    match (field.modulus(), system) {
        (Some(_), System::Sage) if value > 1 => format!("a**{}", field.tables().log(value)),
        (Some(_), _) if value > 1 => format!("a^{}", field.tables().log(value)),
        _ => value.to_string(),
    }
}

/// The construction is left out: it may be a user's text, and a script is run.
fn matrix_script(code: &LinearCode, system: System) -> String {
    let (field, q) = (code.field(), code.field().q());
    let list = |row: Vec<u16>| {
        let elements: Vec<String> = row.into_iter().map(|c| element(field, c, system)).collect();
        format!("  [{}]", elements.join(", "))
    };
    let rows = code.rows().map(list).collect::<Vec<_>>().join(",\n");
    let title = format!("A linear [{}, {}] code over {field}.", code.length(), code.dimension());
    match system {
        System::Gap => format!(
            r#"# {title}
LoadPackage("guava", false);;
F := GF({q});; a := Z({q});;
rows := List([
{rows}
], row -> List(row, c -> c * One(F)));;
C := GeneratorMatCode(rows, F);;
"#
        ),
        System::Magma => format!(
            "// {title}
F := GF({q}); a := F.1;
rows := [
{rows}
];
C := LinearCode(Matrix(F, rows));
",
            rows = rows.replace('[', "[F | ")
        ),
        System::Sage => format!(
            r#"# {title}
F = GF({q}, "a"); a = F.gen()
rows = [
{rows}
]
C = LinearCode(matrix(F, rows))
"#
        ),
    }
}

fn script(code: &Code, system: System) -> String {
    let field = code.field();
    let element = |value| element(field, value, system);
    let list = |word| format!("  [{}]", block(word).map(element).collect::<Vec<_>>().join(", "));
    let blocks = code.polynomials().iter().map(list).collect::<Vec<_>>().join(",\n");
    let (q, n, k, lambda) =
        (field.q(), code.problem().n(), code.dimension(), element(code.problem().lambda() as u16));
    let title = format!(
        "A quasi-twisted [{}, {k}] code over GF({q}). Blocks list the constant term first.",
        code.length()
    );
    match system {
        System::Gap => format!(
            r#"# {title}
LoadPackage("guava", false);;
F := GF({q});; a := Z({q});; n := {n};; lambda := {lambda} * One(F);;
blocks := List([
{blocks}
], b -> List(b, c -> c * One(F)));;
rows := [];;
for i in [1 .. {k}] do
  Add(rows, Concatenation(blocks));
  blocks := List(blocks, b -> Concatenation([lambda * b[n]], b{{[1 .. n - 1]}}));
od;
C := GeneratorMatCode(rows, F);;
"#
        ),
        System::Magma => format!(
            "// {title}
F := GF({q}); a := F.1; n := {n}; lambda := F ! ({lambda});
blocks := [
{blocks}
];
rows := [];
for i in [1 .. {k}] do
  Append(~rows, &cat blocks);
  blocks := [[lambda * b[n]] cat b[1 .. n - 1] : b in blocks];
end for;
C := LinearCode(Matrix(F, rows));
",
            blocks = blocks.replace('[', "[F | ")
        ),
        System::Sage => format!(
            r#"# {title}
F = GF({q}, "a"); a = F.gen(); twist = F({lambda})
blocks = [[F(c) for c in b] for b in [
{blocks}
]]
rows = []
for i in range({k}):
    rows.append(sum(blocks, []))
    blocks = [[twist * b[-1]] + b[:-1] for b in blocks]
C = LinearCode(matrix(F, rows))
"#
        ),
    }
}
