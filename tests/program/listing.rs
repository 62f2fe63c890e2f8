//! Checks the subcommands `list` and `classify`, against the paper's examples, each other's output,
//! and snapshots of their error messages.

use std::io::{BufRead, BufReader, Write};

use serde_json::json;

use crate::run::{command, fed, json, refusal, refusals, stdout, success};

#[test]
fn list_formats() {
    assert_eq!(stdout("list --example 1"), "0\n1\nx+1\nx+2\nx+4\n");
    assert_eq!(stdout("list --example 1 --notation DIGITS-LOW --from 2 --limit 2"), "11\n21\n");
    assert_eq!(stdout("list --example 1 --from x+3 --members"), "x+4, 2x+3, 3x+2, 4x+1\n");
    assert_eq!(
        stdout("list --example 1 --format csv --limit 2"),
        "representative,size\n0,1\n1,8\n"
    );
    let class =
        json!({"representative": "x+1", "size": 4, "members": ["x+1", "2x+2", "3x+3", "4x+4"]});
    assert_eq!(json("list --example 1 --members")[2], class);
    assert_eq!(stdout("list --example 1 --limit 0"), "");
}

#[test]
fn shards_in_order_are_the_whole_list() {
    let shards: String =
        (1..=5).map(|index| stdout(&format!("list -q 4 -n 9 -l a --shard {index}/5"))).collect();
    assert!(shards == stdout("list -q 4 -n 9 -l a"));
}

#[test]
fn a_seed_repeats_a_draw_of_representatives() {
    let draw = |seed| stdout(&format!("list -q 9 -n 40 -l a --random 20 --seed {seed}"));
    assert_eq!(
        (draw(1).lines().count(), draw(1) == draw(1), draw(1) == draw(2)),
        (20, true, false)
    );
    assert_eq!(success(fed("classify -q 9 -n 40 -l a", draw(1).as_bytes())), draw(1));
}

#[test]
fn classify_gives_the_move_to_the_representative() {
    // In GF(11), two moves take 3x + 7 to x + 6. One is a shift, to 7x + 9, and then scaling by 8.
    // The other is scaling by 4 alone, which is the one reported.
    let expected =
        json!({"word": "3x+7", "representative": "x+6", "size": 10, "shift": 0, "scalar": 4});
    assert_eq!(json("classify --example 5 '7 + 3X'"), [expected]);
    assert_eq!(
        stdout("classify --example 4 --format csv 3x"),
        "word,representative,size,shift,scalar\n3x,1,10,7,1\n"
    );
    assert_eq!(stdout("classify --example 5 -- -x '2x, 2x+2'"), "1\n1\nx+1\n");
}

#[test]
fn our_own_output_reads_back() {
    for notation in ["poly", "digits", "digits-low"] {
        let flags = format!("-q 16 -n 3 -l a --notation {notation}");
        let list = stdout(&format!("list {flags}"));
        for format in ["text", "csv", "json", "csv --members", "json --members"] {
            let printed = stdout(&format!("list {flags} --format {format}"));
            assert_eq!(
                success(fed(&format!("classify {flags}"), printed.as_bytes())),
                list,
                "{notation}, {format}"
            );
        }
        let members = stdout(&format!("list {flags} --members"));
        assert_eq!(
            success(fed(&format!("classify {flags}"), members.as_bytes())).lines().count(),
            4096
        );
    }
}

#[test]
fn files_read_the_same_however_they_were_saved() {
    let text = "# three words\n\n2x + 2 , \"x − 5\"  # two here\n3x¹;\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let variants = [
        text.into(),
        text.trim_end().into(),
        text.replace('\n', "\r").into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        b"# caf\xe9\nWord,remark\n2x+2,one\nx-5,two\n3x,three\n".to_vec(),
        utf16("−9x + 2\nx − 5\n3x\n", u16::to_le_bytes),
        utf16("−9x + 2\nx − 5\n3x\n", u16::to_be_bytes),
        b"note,word\n\"rows 1, 2, 3\",2x+2\n\"two\nlines, \"\"4\"\"\",x-5\nword,3x\n".to_vec(),
        b"rate;word\n0,1;2x+2\n0,2;x-5 # a remark; of two cells\n0,3;3x\n".to_vec(),
        b"#,polynomial\n1,2x+2\n#2,x-5\n# a remark\n3,3x\n".to_vec(),
        b"# id,word\n1,2x+2\n2,x-5\n3,3x\n".to_vec(),
        b"# each word\nTable 3: some words, by size\n\nword,year\n2x+2,1950\nx-5,1\n3x,2\n"
            .to_vec(),
        b"```csv\n2x+2\nx-5\n3x\n```\n".to_vec(),
        b"| size | **word** |\n| ---: | --- |\n| 1, 2 | `2x+2` |\n| 3 | x-5, 3x |\n".to_vec(),
        b"sep=;\nremark\tword\n\t2x+2\n\t\ntwo\tx-5\nthree\t3x\n".to_vec(),
    ];
    for bytes in variants {
        assert_eq!(success(fed("classify --example 5", &bytes)), "x+1\nx+6\n1\n", "{bytes:?}");
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "22 16\n30\n").unwrap();
    let arguments =
        format!("classify --example 5 --notation digits --file '{}'", file.path().display());
    assert_eq!(stdout(&arguments), "11\n16\n01\n");
}

/// A malformed table of words must be refused, with the number of the line at fault.
#[test]
fn a_ragged_row_is_refused() {
    let faults = [
        ("rate,word\n0,1,x+1\n", "line 2: the row has 3 cells, but the header has 2"),
        ("word;note\nx;one\nx+1\n", "line 3: the row has 1 cell, but the header has 2"),
        ("word\nx, x+1\n", "line 2: the row has 2 cells"),
        ("note,word\n\"open,x\n", "line 2: a quoted cell never ends"),
        ("note,word\none,\n", "line 2, column 5: the word is empty"),
        ("x^2\nword\nx\n", "line 1, column 1: the degree 2"),
    ];
    for (text, fault) in faults {
        let message = refusal(fed("classify --example 5", text.as_bytes()));
        assert!(message.contains(fault), "{message}");
    }
}

#[test]
fn a_bad_word_is_placed_by_line_and_column_and_nothing_is_printed() {
    let message = refusal(fed("classify --example 5", "x\r\n\r\nx − 1, 2x+11\r\n".as_bytes()));
    assert!(
        message.starts_with("error: line 3, column 11: the coefficient '11' is not below q = 11"),
        "{message}"
    );
}

#[test]
fn an_endless_line_is_refused_long_before_its_end() {
    let mut child = command("classify --example 5").spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let megabytes = (0..1024).take_while(|_| stdin.write_all(&[b'1'; 1 << 20]).is_ok()).count();
    assert!(megabytes < 8);
    assert!(refusal(child.wait_with_output().unwrap()).contains("limit of 4 MiB"));
}

/// If the reader of the output closes the pipe, as `head` does, the program must exit with status 0
/// and no message.
#[test]
fn a_reader_that_leaves_ends_endless_output_quietly() {
    for arguments in [
        "list -q 3 -n 1000",
        "list -q 3 -n 99 --format json",
        "trace -q 2^61-1 -n 2",
        "table -q 2..10^18 -n 2 --format csv -c 0",
    ] {
        let mut child = command(arguments).spawn().unwrap();
        assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().take(3).count(), 3);
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]), "{arguments}");
    }
}

#[test]
fn bad_input_names_its_cause_and_fix() {
    let messages = refusals(&[
        "list -q 2 -n 4097",
        "list -q 65537 -n 2",
        "list -q 37 -n 2 --notation digits",
        "list --example 1 --notation hex",
        "list --example 1 --shard 0/4",
        "list --example 1 --shard 3",
        "list --example 1 --from x^2",
        "list --example 1 --limit -1",
        "classify -q 7 -n 6 653010",
        "classify -q 7 -n 6 --notation digits '1 0 1'",
        "classify --example 1 x ''",
        "classify --example 1 --file no-such-file",
    ]);
    insta::assert_snapshot!(messages);
}
