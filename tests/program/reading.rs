//! Checks that unusual input is read as it says, or else gets a warning or a refusal.

use std::process::Output;

use serde_json::{Value, json};

use crate::run::{fed, refusal, stdout, success};

/// Runs a tiny survey with `table` as its file of known distances.
fn against(table: &str) -> Output {
    against_with(table, "")
}

/// Runs a tiny survey with further `flags`, and with `table` as its file of known distances.
fn against_with(table: &str, flags: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("known.csv");
    std::fs::write(&path, table).unwrap();
    let survey = "survey -q 2 --length 8 -k 3 --seconds 0 --format csv";
    fed(&format!("{survey} {flags} --against '{}'", path.display()), b"")
}

/// Returns the JSON of the code that `input` gives, and the warnings.
fn code(flags: &str, input: &str) -> (Value, String) {
    let output = fed(&format!("code {flags} --format json"), input.as_bytes());
    let warnings = String::from_utf8_lossy(&output.stderr).into();
    (serde_json::from_str(&success(output)).unwrap(), warnings)
}

#[test]
fn an_unknown_header_is_refused_with_its_line() {
    for header in [
        "length,dim 5,dim 6",
        "n,lower,upper",
        "len,dist,dim",
        "# len dist dim",
        "Länge;Abstand;Rang",
        "size weight rank",
        "code_length min_dist code_dim",
        "# code length min dist code dim",
        "n_code d_code k_code",
        "code_size best_weight code_rank",
        "length, distance and dimension of the best codes",
        "len,dim*,dist",
        "Length (k),Dimension (n),d",
        "n,k',d",
        "n\\k⊥,5,6",
        "n\\k*,5,6",
        "Length Weight Rank (ternary)",
        "len,co-dim,dist",
        "length dim 5 dim 6",
        "n\\λ,5,6",
        "λ\\n 5 6",
        "длина,5,6",
        "length\\distance,5,6",
    ] {
        let message = refusal(against(&format!("My table\n{header}\n\n10,5,4\n")));
        assert!(message.contains("line 2: ") && message.contains("length,dimension"), "{message}");
    }
    assert!(refusal(against("n,k,d\n7,3,4\nlen,dist,dim\n8,4,3\n")).contains("line 3: the header"));
    assert!(
        refusal(against("| len | dist | dim |\n| 8 | 4 | 3 |\n")).contains("line 1: the header")
    );
    assert!(refusal(against("dim,dist,len\n3,4,8\n4,4,8\n")).contains("line 1: the header"));
    assert!(refusal(against("[n, d, k]\n[8, 4, 3]\n")).contains("another order"));
}

#[test]
fn titles_line_breaks_and_special_spaces_do_not_change_a_table() {
    for table in [
        "8,3,4\n",
        "Best known codes\n8 3 4\n",
        "Best known codes, GF(2), 2024\n8,3,4\n",
        "# Best known codes, GF(2), 2023, 2024\n8,3,4\n",
        "Brouwer, Grassl, Chen\n2,3\n8,5,4\n",
        "Binary 2024\n8 3 4\n",
        "q,n,3\n2,8,4\n3,8,5\n",
        "No.,n\\k,3\n1,8,4\n",
        "Minimum distance by length and dimension\n8 3 4\n",
        "# Brouwer, Grassl, Chen\n8,3,4\n",
        "Brouwer, Grassl, Chen\nn,d,k\n8,4,3\n",
        "len,dim,dist\n8,3,4\n",
        "# Lower bounds on d(n,k)\n8 3 4\n",
        "n\\k,3\n# n = 8, k = 3\n8,4\n",
        "# n k d\n7 3 4\n# n d k\n8 4 3\n",
        "n,k,d\n#7,3,4\n8,3,4\n",
        "n,k,d⊥,d\n8,3,2,4\n",
        "n,k,d',d\n8,3,2,4\n",
        "n,k*,k,d\n8,5,3,4\n",
        "| **n** | 'k' | $d^*$ | **d** |\n| 8 | 3 | 2 | 4 |\n",
        "Length (n),Dimension (k),Distance (d)\n8,3,4\n",
        "n (length),d (distance),k (dimension)\n8,4,3\n",
        "Length n Distance d Dimension k\n8 4 3\n",
        "Code length (n),Code dimension (k),Best distance (d)\n8,3,4\n",
        "# Length (n), Dimension (k), Distance (d)\n8 3 4\n",
        "# length, dimension and distance\n8 3 4\n",
        "length dimension distance of good codes\n8 3 4\n",
        "code_length code_dim min_dist\n8 3 4\n",
        "Codes of length 8\n8 3 4\n",
        "Binary codes, dimension 3\n8,3,4\n",
        ",0,1,2,3\n8,8,8,5,4\n",
        "n,k,note,\"best\nknown\"\n8,3,\"a \"\"b\"\" #\n\n8,3,5\",4\n",
        "\"An open quote\nn,k,d\n8,3,4\n",
        "Some 1\u{2009}000 codes\nn,k,d,note\n8,3,4,1\u{2009}000 tries\n",
    ] {
        assert!(success(against(table)).ends_with(",4\n"), "{table}");
    }
    for space in ["\u{a0}", "\u{2007}", "\u{2009}", "\u{202f}", "\u{3000}"] {
        for table in ["n k d\n200 3 114\n8 3 4\n", "n\\k 2 3\n8 5 4\n", "[8, 3, 4]"] {
            assert!(success(against(&table.replace(' ', space))).ends_with(",4\n"), "{table}");
        }
        for table in ["n k d\n1_000 5\n", "1200 5_600\n", "[8,3,4], [1_200,5,600]"] {
            assert!(refusal(against(&table.replace('_', space))).contains("one number or two"));
        }
    }
}

#[test]
fn a_marked_or_repeated_heading_is_not_taken_for_the_plain_one() {
    for table in ["n,k,d',d\n8,3,2,4", "n,k,D,d\n8,3,2,4", "n,k,d*,Distance (d)\n8,3,2,4"] {
        assert!(success(against_with(table, "--column d")).ends_with(",4\n"), "{table}");
    }
    assert!(refusal(against("n,k,d*\n8,3,4")).contains("name d* with --column"));
    assert!(success(against_with("n,k,d,d*\n8,3,2,4", "--column d*")).ends_with(",4\n"));
    for header in ["n,k,d,d", "n,k,k,d", "n,n,k,d"] {
        for flags in ["", "--column d"] {
            let message = refusal(against_with(&format!("{header}\n8,3,3,4"), flags));
            assert!(message.contains("more than one column"), "{message}");
        }
    }
}

#[test]
fn a_header_that_only_numbers_the_columns_is_refused() {
    for table in ["0,1,2\n8,3,4", ",0,1,2\n0,8,3,4", "   0  1  2\n0  8  3  4", "1,2,3\n8,3,4"] {
        assert!(refusal(against(table)).contains("only numbers the columns"), "{table}");
    }
}

#[test]
fn any_header_gives_the_right_cells_or_a_refusal() {
    const TITLES: [&str; 7] = [
        "Best known codes",
        "Codes of length 8",
        "Table 3",
        "Source: Grassl",
        "GF(2)",
        "binary",
        "2024",
    ];
    const LENGTHS: [&str; 8] =
        ["n", "Length (n)", "n (length)", "code_length", "N", "length", "len", "size"];
    const DIMENSIONS: [&str; 8] =
        ["k", "Dimension k", "k (dimension)", "k_code", "dim", "Dimension", "rank", "Rang"];
    const DISTANCES: [&str; 8] =
        ["d", "Distance (d)", "min_dist", "d_code", "distance", "dist", "lower", "weight"];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut read = 0;
    for _ in 0..300 {
        let separator = rng.choice([",", ", ", ";", "\t", " ", " | "]).unwrap();
        let title = Vec::from_iter(TITLES.into_iter().filter(|_| rng.u8(..3) == 0));
        let mut columns = [(LENGTHS, "8"), (DIMENSIONS, "3"), (DISTANCES, "4")]
            .map(|(names, value)| (rng.choice(names).unwrap(), value))
            .to_vec();
        let has_header = rng.u8(..3) > 0;
        if has_header {
            let decoy = rng.choice(["d'", "d*", "k*", "k′", "n'", "d⊥", "$d^*$"]).unwrap();
            columns.extend(rng.bool().then_some((decoy, "2")));
            rng.shuffle(&mut columns);
        }
        let (names, values): (Vec<_>, Vec<_>) = columns.into_iter().unzip();
        let header = names.join(separator);
        let row = values.join(separator);
        let header = if has_header { &header } else { "" };
        let table = format!("{}\n{header}\n{row}\n", title.join(separator));

        let output = against(&table);
        if output.status.success() {
            assert!(success(output).ends_with(",4\n"), "{table}");
            read += 1;
        } else {
            assert!(refusal(output).contains("known.csv"), "{table}");
        }
    }
    assert!(read > 60, "only {read} tables were read");
    assert!(refusal(against("Best codes, GF(2), 12\n8,3,4\n")).contains("under 'Best codes'"));
}

#[test]
fn every_name_that_the_input_defines_is_kept() {
    // `w` would mean the generator if its definition were forgotten.
    let others = String::from_iter(('a'..='z').map(|letter| format!("u{letter} := Z(4);\n")));
    let (read, _) = code("-q 4 --matrix", &format!("w := Z(4)^2;\n{others}[[1, w], [ua, 1]]"));
    assert_eq!(read["dimension"], 1);
}

#[test]
fn special_spaces_separate_entries_with_a_warning_if_they_may_group_digits() {
    for input in ["1. x^3 + x + 1\n2. x^3 + x + 1", "exponents: 0 1 3\nexponents: 0 1 3"] {
        let (read, warnings) = code("-q 2 -n 7", &input.replace(' ', "\u{202f}"));
        assert_eq!((&read["length"], &read["distance"], &*warnings), (&json!(14), &json!(6), ""));
    }
    let (_, warnings) = code("-q 1009 --matrix", "1\u{2009}000 5");
    assert!(warnings.contains("'1 000' was read as two numbers"), "{warnings}");
}

#[test]
fn a_saved_code_may_hold_any_text() {
    let (mut saved, _) = code("-q 2 --matrix", "1 1 1");
    for text in ["a \" b # c", "a \\", "\\\" # \u{a0}", "word"] {
        saved["construction"] = json!(text);
        for form in [format!("{saved} # mine"), format!("{saved:#}")] {
            assert_eq!(code("", &form).0["construction"], text);
        }
    }
}

#[test]
fn the_equation_of_the_field_is_checked_and_is_no_polynomial() {
    for left in ["a^3", "a³", "a^{3}", "GF(8) with a^3"] {
        assert_eq!(code("-q 8 -n 7", &format!("{left} = a + 1\nx+a")).0["length"], 7);
        let other = fed("code -q 8 -n 7", format!("{left} = a^2 + 1\nx+a").as_bytes());
        assert!(refusal(other).contains("Conway"), "{left}");
    }
    assert_eq!(code("-q 8 -n 7", "a^3 = a + 1, x+a").0["length"], 7);
    assert_eq!(code("-q 8 -n 7", "f^1 = a + 1\na^2 = x+a").0["length"], 14);
    for words in ["w^1 = 1101\nw^2 = 1011", "w^1 = 1101\n1011"] {
        assert_eq!(code("-q 2 -n 4 --notation digits", words).0["length"], 8, "{words}");
    }
}

#[test]
fn captions_prompts_and_headers_surround_the_hamming_code() {
    for input in [
        "Over GF(2)\nx^3+x+1",
        "q = 2\n? g = x^3+x+1",
        "# GF(2)\nn,k,G(x)\n7,4,x^3+x+1",
        "# GF(2)\nword,\"my\nnote\"\nx^3+x+1,one",
    ] {
        let (read, _) = code("-n 7", input);
        assert_eq!([&read["length"], &read["dimension"], &read["distance"]], [7, 4, 3], "{input}");
    }
}

#[test]
fn the_label_of_a_generator_is_checked() {
    for size in ["--length 7", "-n 7"] {
        let command = |label| format!("code -q 2 {size} --generator '{label}: x^3+x+1'");
        assert!(refusal(fed(&command("GF(3)"), b"")).contains("states GF(3)"));
        assert!(stdout(&command("Table 5")).contains("passed over Table 5"));
    }
}

#[test]
fn a_dash_that_could_be_a_minus_gets_a_warning() {
    assert!(code("-q 3 -n 3", "- [1,0,2]").1.contains("negate each entry"));
    assert!(!code("-q 2 -n 3", "- [1,0,1]").1.contains("dash"));
    assert!(code("-q 3 -n 3", "- x + 1 # the first").1.contains("read as a minus"));
}
