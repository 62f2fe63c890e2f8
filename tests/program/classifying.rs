//! Checks `classify` on words in an alphabet: at their own lengths, in either letter case and in
//! FASTA. Also checks the moves that it reports under the questions about colours.

use crate::run::{fed, json, refusal, stdout, success};

/// The arguments that classify DNA of any length.
const DNA: &str = "classify --alphabet ACGT";

/// Returns `word` shifted left by `shift` places.
fn rotated(word: &str, shift: usize) -> String {
    format!("{}{}", &word[shift..], &word[..shift])
}

fn least_rotation(word: &str) -> String {
    (0..word.len()).map(|shift| rotated(word, shift)).min().unwrap()
}

fn random_dna(rng: &mut fastrand::Rng, longest: usize) -> String {
    (0..rng.usize(1..=longest)).map(|_| ['A', 'C', 'G', 'T'][rng.usize(..4)]).collect()
}

#[test]
fn each_word_has_its_own_length_and_either_case() {
    for (arguments, printed) in [
        ("--alphabet ACGT GATC ttaggg 'GA, tC T'", "ATCG\nAGGGTT\nAG\nCT\nT\n"),
        ("--alphabet acgt GATC", "atcg\n"),
        ("--alphabet red,blue Blue RED red", "red red blue\n"),
        (
            "--alphabet red,blue 'blue red, blue-blue-red' BRR",
            "red blue\nred blue blue\nred red blue\n",
        ),
        ("--alphabet aA Aaa", "aaA\n"),
        ("--alphabet ab --index ba bba", "ab 1\nabb 2\n"),
        ("--alphabet .x --weight 1 x. .x.", ".x\n..x\n"),
        ("--alphabet 012 -c 3 2 20", "1\n01\n"),
    ] {
        assert_eq!(stdout(&format!("classify {arguments}")), printed, "{arguments}");
    }
    assert_eq!(success(fed("classify --alphabet '<>'", b"><>\n>>\n")), "<>>\n>>\n");
    assert_eq!(success(fed("classify --alphabet 01 -n 3", b"> 110\n")), "011\n");

    let letters = "--alphabet abcdefghijklmnopqrstuvwxyz";
    let table = stdout(&format!("list {letters} -n 1 --limit 2 --format csv"));
    assert_eq!(success(fed(&format!("classify {letters}"), table.as_bytes())), "a\nb\n");
}

#[test]
fn fasta_gives_one_named_class_for_each_record_however_it_is_laid_out() {
    assert_eq!(success(fed(DNA, b">p1\nggtca\nTTCAG")), "AGGGTCATTC\n");

    let mut rng = fastrand::Rng::with_seed(32);
    for _ in 0..6 {
        let records = Vec::from_iter((0..60).map(|_| random_dna(&mut rng, 90)));
        let name = |index: usize| format!("seq{index} from \"a, b\"; #{index}");
        let mut text = String::from(["", "\u{feff}", "; cat\n\n;a\n", "# made\n"][rng.usize(..4)]);
        for (index, record) in records.iter().enumerate() {
            text += &format!(">{}\n", name(index));
            for line in record.as_bytes().chunks(rng.usize(1..70)) {
                let line = String::from_utf8_lossy(line);
                text += &if rng.bool() { line.to_lowercase() } else { line.into() };
                text += ["\n", "\n\n", " \n", "\n;tag\n", " ; a cat\n"][rng.usize(..5)];
            }
        }
        let text = if rng.bool() { text.replace('\n', "\r\n") } else { text };

        let printed = |format| success(fed(&format!("{DNA} --format {format}"), text.as_bytes()));
        let expected: String = records.iter().map(|word| least_rotation(word) + "\n").collect();
        assert_eq!(printed("text"), expected);
        assert_eq!(success(fed(DNA, printed("csv").as_bytes())), expected);
        for (index, line) in printed("json").lines().enumerate() {
            let line: serde_json::Value = serde_json::from_str(line).unwrap();
            assert_eq!(line["name"], name(index));
            assert_eq!(line["word"], records[index]);
        }
    }
}

#[test]
fn the_name_of_a_record_stays_text_in_csv() {
    let fasta = b">=1+1\nCA\n>a, \"b\"\nT\n>x;@y\nT\n>\nT\n";
    assert_eq!(
        success(fed(&format!("{DNA} --format csv"), fasta)),
        "name,word,representative,size,shift,scalar\n'=1+1,CA,AC,2,1,1\n\
         \"a, \"\"b\"\"\",T,T,1,0,1\n\"x;@y\",T,T,1,0,1\n,T,T,1,0,1\n"
    );
}

#[test]
fn the_reported_moves_turn_each_word_into_its_representative() {
    let mut rng = fastrand::Rng::with_seed(33);
    let words = Vec::from_iter((0..80).map(|_| random_dna(&mut rng, 9)));
    let complement = |word: &str| -> String {
        word.chars().rev().map(|base| char::from(b"TGCA"["ACGT".find(base).unwrap()])).collect()
    };
    for flags in ["--reverse-complement", "--unlabelled", "--unlabelled --mirror"] {
        let lines = json(&format!("{DNA} {flags} {}", words.join(" ")));
        assert_eq!(lines.len(), words.len());
        for (word, line) in words.iter().zip(lines) {
            let turned = match line["reversed"].as_bool() {
                Some(true) => word.chars().rev().collect(),
                _ => word.clone(),
            };
            let moved: String = rotated(&turned, line["shift"].as_u64().unwrap() as usize)
                .chars()
                .map(|base| line["recolouring"][base.to_string()].as_str().unwrap())
                .collect();
            assert_eq!(line["representative"], moved);
            if flags == "--reverse-complement" {
                assert_eq!(moved, least_rotation(word).min(least_rotation(&complement(word))));
            }
        }
    }
}

/// A word of five different colours has a relabelling for each choice of five colours in order.
#[test]
fn a_size_past_64_bits_is_exact() {
    let size = (65_532..=65_536u128).product::<u128>().to_string();
    let arguments = "classify -q 65536 -n 5 --unlabelled '[1,3,5,7,9]'";
    assert_eq!(json(arguments)[0]["size"], size);
    assert!(stdout(&format!("{arguments} --format csv")).contains(&format!(",{size},")));
}

#[test]
fn errors_give_the_record_the_line_and_the_names_of_the_colours() {
    let too_long = format!(">big\n{}\n", "acgt".repeat(2_000));
    let cases = [
        ("", ">p1\nAC\n>p2\n\n>p3\nA\n"),
        ("", ">p1\nAC\n>p2 two\nggtca\nacNt\n"),
        ("", ">\nAC\n-----\n"),
        ("", "AC\n>p1\nAC\n"),
        ("", &too_long),
        ("-n 4", ">p1\nACGT\n>p2\nAC\nGTA\n"),
        ("--ascii --format json", ">é\nAC\n"),
        ("--weight 1", "ACC\n"),
        ("--beads ACG", "ACC\n"),
        ("--avoid gg", ">p1\nGATG\n"),
        ("--avoid CA --reverse-complement", "TTG\n"),
        ("--no-equal-neighbours", "ACA\n"),
        ("--beads AAC --unlabelled", "ACG\n"),
        ("--unlabelled --index", "ACG\n"),
    ];
    let refused = |(flags, input): (&str, &str)| {
        format!("{flags}\n{}", refusal(fed(&format!("{DNA} {flags}"), input.as_bytes())))
    };
    insta::assert_snapshot!(cases.map(refused).concat());
}
