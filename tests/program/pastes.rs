//! Checks that `code` and `classify` read codes and words in the forms that papers, algebra systems
//! and spreadsheets print. Each input is checked against the code, warning or error that it should
//! give.

use serde_json::{Value, json};

use crate::run::{fed, refusal, stdout, success};

/// Runs `code` on `input`. Returns the JSON array `[length, dimension, distance]` of the code that
/// was read, and the standard error.
#[track_caller]
fn read(flags: &str, input: &str) -> (Value, String) {
    let output = fed(&format!("code {flags} --format json"), input.as_bytes());
    let notes = String::from_utf8_lossy(&output.stderr).into_owned();
    let code: Value = serde_json::from_str(&success(output)).unwrap();
    (json!([code["length"], code["dimension"], code["distance"]]), notes)
}

/// Runs `code` on `input`, and asserts that there is no warning. Returns the defining polynomials
/// that were read, separated by spaces.
#[track_caller]
fn polynomials(flags: &str, input: &str) -> String {
    let output = fed(&format!("code {flags} --format json"), input.as_bytes());
    assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{input}");
    let code: Value = serde_json::from_str(&success(output)).unwrap();
    code["polynomials"]
        .as_array()
        .unwrap()
        .iter()
        .map(|text| text.as_str().unwrap())
        .collect::<Vec<_>>()
        .join(" ")
}

/// Each line of `pastes.jsonl` has an input, and an `outcome` that says whether it must be read,
/// warned about or refused.
#[test]
fn each_reference_paste_comes_out_as_marked() {
    for line in include_str!("../data/pastes.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let command = format!("code {} --format json", case["arguments"].as_str().unwrap());
        let output = fed(&command, case["input"].as_str().unwrap().as_bytes());
        let notes = String::from_utf8_lossy(&output.stderr);
        let size = |code: &Value| json!([code["length"], code["dimension"], code["distance"]]);
        let found = serde_json::from_slice(&output.stdout).unwrap_or(Value::Null);
        let is_read = size(&found) == size(&case) && notes.is_empty();
        let is_warned = notes.starts_with("warning:") && notes.contains("; ");
        let is_as_marked = match case["outcome"].as_str().unwrap() {
            "read" | "read quietly" => is_read,
            "read or warn" => is_read || is_warned,
            "warn" => is_warned,
            _ => output.status.code() == Some(2) && output.stdout.is_empty(),
        };
        assert!(is_as_marked, "{line}: {} {notes}", size(&found));
    }
}

/// Bullets, list numbers and the prompts of other programs must not be read as part of a
/// polynomial.
#[test]
fn a_margin_is_no_part_of_a_word() {
    for form in [
        "* x+2\n* x^2+1",
        "Polynomials:\n- f1 = x+2\n- f2 = x^2+1",
        "1) x+2\n\n2) x^2+1",
        "(a) x+2\n(b) x^2+1",
        "\\item $x+2$\n\\item $x^2 \\oplus 1$",
        "In [1]: [x+2,\n   ...:  x^2+1]",
        "(i) x+2\n(ii) x^2+1",
        "IX. x+2\nX. x^2+1",
        "[1] x+2\n[2] x^2+1",
        ">> f = [x + ...\n 2, x^2+1]",
        "sage: f\nx + 2\nsage: g\nx^2 + 1\nsage: C.dimension()\n4",
        "x+2\nexponents: [0, 2]",
    ] {
        assert_eq!(polynomials("-q 3 -n 4", form), "x+2 x^2+1", "{form}");
    }
    assert!(read("-q 3 -n 4", "- x+2\n- x^2+1").1.contains("read as a bullet"));
    assert_eq!(read("-q 3 --matrix", "1. 1 0 1 1\n2. 0 1 1 2"), (json!([4, 2, 3]), String::new()));
    assert!(
        read("-q 2 -n 7", "sage: g = x^3+x+1\nsage: g\nx^3 + x + 1")
            .1
            .contains("only shows a result")
    );
    assert!(read("-q 3 -n 4", "- x+1").1.contains("read as a minus"));
}

#[test]
fn a_label_of_exponents_holds_for_the_lists_after_it() {
    for form in [
        "exponents: 0, 1, 3\nexponents: 0 2",
        "exponents: [0, 1, 3], [0, 2]",
        "exps = [[0, 1, 3], [0, 2]]",
        "Exponents of the polynomials:\n[0, 1, 3]\n[0, 2]",
        "Exponents:\n3 1 0\n2 0",
        "exponents: {0, 1, 3}\nf2 = x^2+1",
        "exponents:\n  g1: [0, 1, 3]\n  g2: [0, 2]",
    ] {
        assert_eq!(polynomials("-q 2 -n 7", form), "x^3+x+1 x^2+1", "{form}");
    }
    let mixed = "Exponents:\n[0, 1, 3]\nTable 2, the other polynomial:\n[1, 0]";
    assert!(
        success(fed("code -q 2 -n 7 --format json", mixed.as_bytes()))
            .contains(r#"["x^3+x+1","1"]"#)
    );
    for command in ["code", "classify"] {
        for (input, message) in [
            ("Degrees:\n[1, 1, 0, 1]", "read as coefficients"),
            ("# exponents\n[0, 1, 3]", "read as coefficients"),
            ("exponents: 0 1\n 3 4", "a list of its own"),
            ("exponents: 0, 1,\n 3, 4", "not one list"),
            ("exponents:\n0\n1\n3", "not one list"),
            ("id,polynomial\n#1,x+4\n2,x+4", "read as a comment"),
        ] {
            let notes = fed(&format!("{command} -q 5 -n 7"), input.as_bytes()).stderr;
            assert!(String::from_utf8_lossy(&notes).contains(message), "{command}: {input}");
        }
    }
}

/// A set of all the codewords must be read as that code. A set that is not closed under addition
/// must give a warning.
#[test]
fn a_set_of_words_is_its_code() {
    for form in [
        "{000, 011, 101, 110}",
        "{\n 000,\n 011,\n 101,\n 110\n}",
        "C = {000\n011\n101\n110}",
        r#"{"000", "011", "101", "110"}"#,
        r"\{000, 011,\\ 101, 110\}",
        "span{011, 101}",
    ] {
        assert_eq!(read("-q 2 --matrix", form), (json!([3, 2, 2]), String::new()), "{form}");
    }
    for form in ["{\n000\n011\n101\n}", "00000\n10110\n01011\n11100"] {
        assert!(read("-q 2 --matrix", form).1.contains("not closed"), "{form}");
    }
}

/// A pasted definition of the field or of its generator must be used. An alphabet that is not a
/// field, or is not understood, must be reported.
#[test]
fn an_alphabet_is_understood_or_named() {
    for definition in [
        "K<u> := GF(4);",
        "K<u> := FiniteField(2, 2);",
        "u := Z(4)^4;",
        "u = F.gen()^4",
        "K<u> := GF(4); R<y> := PolynomialRing(K);",
        "K.<u> = GF(4)",
        "K = GF(4, 'u')",
        "u := Z(4);",
    ] {
        assert_eq!(
            polynomials("-q 4 -n 3", &format!("{definition}\nux+1, u^2*x^2+1")),
            "2x+1 3x^2+1"
        );
    }
    for (input, word) in [
        ("w := Z(4)^2;\nw*x+1", "3x+1"),
        ("b := PrimitiveElement(F)^2;\nb*x+1", "3x+1"),
        ("K<t> := GF(4);\nP<a> := PolynomialRing(K);\nt*a+1", "2x+1"),
        ("R.<y> = GF(4)[]\ny+1", "x+1"),
    ] {
        assert_eq!(polynomials("-q 4 -n 3", input), word, "{input}");
    }
    for ring in [
        "Z/4Z",
        "ℤ₄",
        "Z4",
        "Z4-linear",
        "Integers(4)",
        "GaloisRing(2, 2)",
        "the integers modulo 4",
    ] {
        let input = format!("A code over {ring}\n1 0 1\n0 1 2");
        assert!(
            refusal(fed("code -q 4 --matrix", input.as_bytes())).contains("no field"),
            "{ring}"
        );
    }
    for input in
        ["A code over F_2+uF_2\n1 0 1\n0 1 2", "R := Quo(4);\nMatrix(R, [[1,0,1],[0,1,2]])"]
    {
        assert!(read("-q 4 --matrix", input).1.contains("is not understood"), "{input}");
    }
    assert!(refusal(fed("code -q 11", b"1 0 10\n0 1 2")).contains("add --matrix"));
}

/// A word must not be skipped as a comment when its alphabet includes `%`, `#` or `/`.
#[test]
fn no_word_is_a_comment() {
    for mark in ["%", "#", "/"] {
        let table = format!("word,size\n{mark}{mark}x,3\nxxx,1\n");
        let classes =
            success(fed(&format!("classify --alphabet '{mark}x' -n 3"), table.as_bytes()));
        assert_eq!(classes, format!("{mark}{mark}x\nxxx\n"));
    }
}

#[test]
fn one_pair_of_polynomials_in_many_forms() {
    let forms = [
        "w*x^3 + x + w^2, x^2 + 1",
        "f_1(y) := w*y^3\n   + y +\n\n  w + 1;\nf_2(y) := (y + 1)^2;",
        "\\begin{align*}\nf_{1} &= \\omega x^{3} + x \\\\\n &\\quad + \\bar{\\omega}, \\\\\nf_{2} &= \\left(x+1\\right)^{2}.\n\\end{align*}",
        "$\\omega\\,x^3 + x + \\omega^2$ and $x^2+1$.",
        "f1: w*x^3 + x + w^2\nf2: x^2 + 1",
        "ωx³ + x + ω², x² + 1",
        "[ Z(2^2)*x_1^3+x_1+Z(2^2)^\\\n2, x_1^2+Z(2)^0 ]",
        "[\n    $.1*x^3 + x + $.1^2,\n    x^2 + 1\n]",
        "F.1*$.1^3 + $.1 + F.1^2, $.1^2 + 1",
        "g := w*$.1^3 + $.1 + w^2; h := $.1^2 + 1;",
        "(z2*var^3 + var + z2 + 1, var^2 + 1)",
        "G = [[w^2, 1, 0, w], [1, 0, 1]]",
        "(w^2 1 0 w)\n(1, 0, 1, 0, 0)",
        "[3102], [101]",
        "[[\"w*x^3+x+w^2\", \"x^2+1\"]]",
        "w*(x^3 + w^2*x + w), (x^4+1)/(x^2+1)",
        "w*x^3+x+w^2, x^3*(x^4+x^2)",
    ];
    for form in forms {
        assert_eq!(polynomials("-q 4 -n 5", form), "2x^3+x+3 x^2+1", "{form}");
    }
    // In GF(16), Z(4) is a⁵ = a² + a.
    assert_eq!(polynomials("-q 16 -n 3 -l 'Z(4)'", "Z(4)*x + z2^2, z4"), "6x+7 2");
    assert_eq!(stdout("classify -q 2 -n 7 --notation octal 0o150 '[1,1,0,1]'"), "015\n013\n");
    assert_eq!(stdout("list -q 2 -n 5 --notation hex --weight 3"), "07\n0b\n");
    assert_eq!(stdout("count -q 9 -n 4 -l 'z2 + 1'"), stdout("count -q 9 -n 4 -l 4"));
}

#[test]
fn one_matrix_in_many_forms() {
    let forms = [
        "1,0,1,2,3\r\n0,1,1,3,2\r\n",
        "c1;c2;c3;c4;c5\n1;0;1;2;3\n0;1;1;3;2",
        "z = Z(4)\n   1   .   1 z^1 z^2\n   .   1   1 z^2 z^1",
        "[ [ Z(2)^0, 0*Z(2), Z(2)^0, Z(2^2),\n    Z(2^2)^2 ], \n  [ 0*Z(2), Z(2)^0, Z(2)^0, Z(2^2)^2, Z(2^2) ] ]",
        "[5, 2, 4] Linear Code over GF(2^2)\nGenerator matrix:\n[  1   0   1\n    $.1 $.1^2]\n[  0   1   1 $.1^2 $.1]",
        "[     1      0|     1     z2 z2 + 1]\n[-------------+--------------------]\n[     0      1|     1 z2 + 1     z2]",
        "G = \\begin{pmatrix} 1 & 0 & 1 & \\omega & \\omega^2 \\\\\n 0 & 1 & 1 & \\omega^2 & \\omega \\end{pmatrix}",
        "matrix(GF(4), [[1,0,1,a,a+1],[0,1,1,a+1,a]])",
        "[1,0,1,2,3;0,1,1,3,2]",
        "10 123\n01 132\n11 011\n",
        "1.123\n.1132",
        "array([[1., 0., 1., 2., 3.],\n       [0., 1., 1., 3., 2.]])",
        "[[1. 0. 1. 2. 3.]\n [0. 1. 1. 3. 2.]]",
        "1.0e+00 0.0e+00 1.0e+00 2.0e+00 3.0e+00\n0 1.0 1.0 3.0 2.0",
        "G := Matrix(GF(4), 2, 5, [1,0,1,w,\n  w^2,0,1,1,w^2,w]);",
        "KMatrixSpace(GF(4), 2, 5) ! [1,0,1,2,3, 0,1,1,3,2]",
    ];
    for form in forms {
        assert_eq!(
            success(fed("code -q 4 --matrix --format matrix", form.as_bytes())),
            "1 0 1 2 3\n0 1 1 3 2\n",
            "{form}"
        );
    }
}

/// Polynomials are divided into generator rows either by `--rows` or by the brackets in the input.
#[test]
fn rows_come_from_the_flag_or_from_brackets() {
    let forms = [
        ("--rows 2", "x+1, x^2+1, 0, x^3+x+1"),
        ("", "[x+1, x^2+1]\n[0, x^3+x+1]"),
        ("", "[x+1, x^2+1; 0, x^3+x+1]"),
        ("", "[\n [[1,1], [1,0,1]],\n [[0], [1,1,0,1]]\n]"),
    ];
    for (flags, form) in forms {
        assert_eq!(
            read(&format!("-q 2 -n 7 {flags}"), form),
            (json!([14, 10, 3]), String::new()),
            "{form}"
        );
    }
    assert_eq!(read("-q 2 -n 7 --rows 1", "x+1, x^2+1\n0, x^3+x+1").1, "");
}

/// If input could be read in two ways, `code` must take the documented one and warn of the other.
#[test]
fn a_doubtful_reading_is_kept_and_the_other_is_named() {
    let cases = [
        ("x^3\n-x+1", 14, "a word of its own"),
        ("x^3\n  - x + 1", 7, "the rest of the polynomial"),
        ("x+1\tx^2", 7, "put a comma there"),
        ("g = x+2\nf1 = 1\nf2 = x", 21, "--generator"),
        ("1,0,1\n0,1,1", 42, "--matrix"),
        ("g = x+2\nh = (x^7-1)/(x+2)", 14, "check polynomial of the other"),
        ("g = x+2\nmessage = x^2+1", 14, "another variable"),
        ("k,g(x)\n6,x+2\n7,x", 14, "table of 2 codes"),
    ];
    for (input, length, warning) in cases {
        let (found, notes) = read("-q 3 -n 7", input);
        assert!(found[0] == length && notes.contains(warning), "{input}: {found} {notes}");
    }
}

#[test]
fn what_could_be_misread_is_refused() {
    let cases = [
        ("-n 7", "x3 + x + 1"),
        ("-n 7", "x^3 x + 1"),
        ("-n 7", "g\nx^3+x+1"),
        ("-n 7", "n = 2\nx^3+x+1"),
        ("-n 7", "x^3 +\n  x + 5"),
        ("-n 7", "w*x + 1"),
        ("-n 7", "Z(9)*x"),
        ("-n 7", "(x^7+1)"),
        ("-n 7", "(x+1)^99999999999"),
        ("-n 7", "(x^2+1)/(x+1)"),
        ("-n 3", "[1,0,1,1]"),
        ("-n 7 --notation digits", "1 1 0 1"),
        ("-n 7 --notation octal", "13"),
        ("-n 7 --rows 2", "x, 1, x+1"),
        ("-n 7", "[[x, 1], [x]]"),
        ("-n 7 --check x^2+1", "1"),
        ("--matrix", "1 0 1\n0 1"),
        ("--matrix", "1,0,1\n0,,1"),
        ("--matrix", "1 0 3"),
        ("--matrix", "0 0\n0 0"),
        ("--matrix", "1,NaN,1\n0,1,1"),
        ("--matrix", "1.0 0.5\n0.0 1.0"),
        ("--matrix", "Matrix(GF(3), 2, 3, [1,0,1,0,1])"),
    ];
    let message = |(flags, input): (&str, &str)| {
        format!(
            "{flags} {input:?}\n{}",
            refusal(fed(&format!("code -q 3 {flags}"), input.as_bytes()))
        )
    };
    insta::assert_snapshot!(cases.map(message).join("\n"));
    assert!(refusal(fed("code -q 3 -n 7", "(".repeat(100_000).as_bytes())).contains("too large"));
}

/// The limit of 4 MiB on a line is lifted for a saved code's matrix, but must still apply to other
/// JSON.
#[test]
fn only_a_saved_matrix_may_have_a_line_past_the_limit() {
    let line = format!(r#"{{"q":2,"word":"x","remark":"{}"}}"#, "a".repeat(1 << 22));
    assert!(refusal(fed("classify -q 2 -n 3", line.as_bytes())).contains("limit of 4 MiB"));
}

#[test]
fn duals_columns_and_shortened_codes() {
    let hamming = "1101100\n1011010\n0111001";
    for (flags, input, size) in [
        ("-q 2 --matrix --dual", hamming, [7, 4, 3]),
        ("-q 2 --columns --dual", "001\n010\n011\n100\n101\n110\n111", [7, 4, 3]),
        ("-q 2 -n 23 --dual", "0xC75", [23, 11, 8]),
        ("-q 2 -n 23", "0o6165", [23, 12, 7]),
        ("-q 2 --generator x^16+x^15+x^2+1 --length 41", "", [41, 25, 4]),
        ("-q 2 --generator 0x18005 --length 41", "", [41, 25, 4]),
        ("-q 2", "CyclicCode of length 7 with generating polynomial x^3 + x + 1", [7, 4, 3]),
        ("--matrix", "LinearCode<GF(3), 4 | [1,0,1,1], [0,1,1,2]>", [4, 2, 3]),
    ] {
        assert_eq!(read(flags, input), (json!(size), String::new()), "{flags}");
    }
    let saved = stdout("code -q 2 -n 7 x^3+x+1 --format json");
    assert_eq!(read("--dual", &saved).0, json!([7, 3, 4]));
    assert!(read("-q 2 --generator 0x8005 --length 41", "").1.contains("write 0x18005"));
    assert!(
        read("-q 2 --matrix", "[7, 3, 3] code\n1101100\n1011010\n0111001").1.contains("it is 4")
    );
}

/// Each line of `printed.jsonl` has a matrix as another system printed it, and the matrix's entries
/// as integers. `code` must read those entries with no warning.
#[test]
fn what_other_systems_print() {
    for line in include_str!("../data/printed.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let command = format!("code -q {} --matrix --format matrix", case["q"]);
        let output = fed(&command, case["text"].as_str().unwrap().as_bytes());
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{line}");
        assert_eq!(success(output), case["rows"], "{line}");
    }
}

/// The text around a code, such as a script or an email, must cause a warning or error just when it
/// could change the meaning. Each case has flags, an input, and part of the expected message, which
/// is empty if there must be no message.
#[test]
fn the_rest_of_a_script_or_a_letter_is_heeded() {
    let binary = "-q 2 --matrix";
    let rows = "[[1,1,0,1,1,0,0],[1,0,1,1,0,1,0],[0,1,1,1,0,0,1]]";
    for (flags, input, message) in [
        (binary, "G = np.array(ROWS)\nk, n = G.shape\nprint(G)\nassert G.shape == (3, 7)", ""),
        (binary, "Hi,\nROWS\nThanks,\nAl", ""),
        (binary, "G := ROWS*Z(2);", ""),
        (binary, "G := Matrix(GF(2), ROWS);\nC := Dual(LinearCode(G));", "--dual"),
        (binary, "G := ROWS;\nG := Transpose(G);", "--columns"),
        (binary, "\\mathbf{H} = ROWS", "labelled as a check matrix"),
        (binary, ",c1,c2,c3\n0,1,0,1\n1,0,1,1", "counts the rows"),
        ("-q 4 --matrix", "matrix(GF(4), [[1,0,1,2],[0,1,1,3]])", "modulo 2"),
        ("-q 4 --matrix", "A code over Z_4:\n1 0 1 2\n0 1 2 3", "no field"),
        ("-q 8 --matrix", "F.<a> = GF(8, modulus=x^3+x^2+1)\n1 0 a\n0 1 a^3", "Conway"),
        ("-q 8 --matrix", "# with a^3 + a + 1 = 0\n1 0 a\n0 1 a^3", ""),
        ("-q 3 -n 4", "# modulo x^4+1\nx^2+x+2, x+1", "give that n and λ"),
        ("-q 3 -n 4 -l 1", "A negacyclic code:\nx^2+x+2, x+1", "λ = -1"),
        ("-q 2 -n 14", "g := x^3+x+1;\nC := CyclicCode(7, g);", "given as 14"),
        ("-q 2 -n 7", "Check polynomial: x^4+x^2+x+1", "--check"),
        ("-q 2 -n 7", "g = (x+1)(x^3+x+1) = x^3+x^2+1", "error"),
        ("-q 2 -n 15", "g = (x^4+x+1)\n (x^2+x+1)", "one more factor"),
        ("-q 3 --matrix", "[ 1  0  1]\n[ 1 -1 -1]", ""),
        (binary, r"\begin{pmatrix}1 & 0 & \\ 0 & 1 & 1\end{pmatrix}", "error"),
        ("-q 4 --matrix", "1 0 1 1\nbeta beta a a", "error"),
        ("-q 2 -n 7", "GF(2), x^3+x+1\nx+1", "error"),
        (binary, "NullspaceMat(ROWS)", "--dual"),
        ("-q 5 --matrix", "Matrix(GF(5),2,3,[<1,1,1>,<2,3,4>])", "error"),
        ("-q 5 -n 4", "[Poly(x+2, GF(3)), Poly(x+1, GF(3))]", "GF(3)"),
        (binary, "=== a code over F4 ===\n1 1", "GF(4)"),
        ("-q 2", "# n = 7\nx^3+x+1", ""),
        ("-q 2 -n 7", "CyclicCode of length seven with generating polynomial x+1", "not a number"),
        (
            "-q 2",
            "QuasiCyclicCode of length 14 stacked to height two generated by 1, x, 0, x",
            "not a number",
        ),
        ("-q 8 -n 7", "# 1 + a + a^3 = 0, a * a^2 = a^3; b = a^3, b^3 = b^2 + 1\nx+a", ""),
        ("-q 9 -n 8", "# 2a^2 = 2a + 2, and a^2 = a * a. Let i^2 = -1\nx+a", ""),
        ("-q 2 -n 7", "F = GF(2); R.<x> = F[]; g = x^3+x+1\nprint(C.minimum_distance())", ""),
        ("-q 2 -n 7", "Example 1:\nx^3+x+1\n> IsCyclic(C);\ntrue", ""),
        ("-q 2 -n 7", "g = x^3+x+1\nsupport: [0,1,3]", "one more block"),
        ("-q 11 -n 10", "Coefficients in ascending powers:\n[8, 5, 1]", ""),
        ("-q 4 -n 15", "# zeros alpha, alpha^4, where alpha^4 = alpha + 1\nx^2+x+w", ""),
        (binary, "ROWS\n>> size(G)\n\nans =\n\n     3     7", ""),
        (binary, "G = [0 0 0; 1 0 1; 0 1 1]", ""),
        (binary, "K := GF(2); Matrix(K, ROWS);", ""),
        (binary, "F.<w> = GF(2); matrix(F, ROWS)", ""),
        (binary, "G = [1 0 1; ...\n 0 1 1];", ""),
        (binary, "ROWS\n>>> G.shape\n(3, 7)", ""),
        (
            "-q 2 -n 7",
            "In [1]: g = x**3 + x + 1\nIn [2]: g\nOut[2]: x**3 + x + 1",
            "only shows a result",
        ),
        ("-q 8 --matrix", "# where a^3 = a^2 + 1\n1 0 a\n0 1 a^3", "Conway"),
        ("-q 4 --matrix", "# where w^2 = w + 1 and w^3 = 1\n1 0 w\n0 1 w^2", ""),
        ("-q 4 --matrix", "An additive code over GF(4)\n1 0 w\n0 1 w^2", "additive"),
        ("-q 4 -n 7", "sage: R.<x> = Zmod(4)[]\nsage: g = x^3+2*x^2+x+3", "no field"),
        ("-q 2 -n 7", "x := Indeterminate(GF(2), \"x\");;\ng := x^3+x+1;", ""),
        ("-q 2 -n 7 --generator '#g'", "1", "error"),
        ("-q 2 -n 7 --generator ''", "1", "--generator: the word is empty"),
        (binary, "%%MatrixMarket matrix coordinate integer general\n2 2 1\n|", "error"),
        ("-q 2", "CyclicCode of length 7 with check polynomial x^3 + x + 1", "error"),
        (binary, "G = [1 0 1\n%{\n0 1 1\n%}\n0 0 1];", "block comment"),
        (
            "-q 7 --matrix",
            "|1|2|3|4|\n|---|---|---|---|\n|1|0|1|1|\n|0|1|1|2|",
            "counts the columns",
        ),
        ("-q 2 -n 7 --notation octal", r"14 & 4 & 7 & 13, 35 \\", "n, k and d"),
        ("-q 2", "Dual of the CyclicCode of length 7 with generating polynomial x+1", "--dual"),
    ] {
        let output = fed(&format!("code {flags}"), input.replace("ROWS", rows).as_bytes());
        let notes = String::from_utf8_lossy(&output.stderr);
        assert!(
            notes.contains(message) && notes.is_empty() == message.is_empty(),
            "{input}: {notes}"
        );
    }
}
