//! A clause gives the same module in every format, and however its file was saved.

use super::{EXAMPLES, Example, Ported, docx};

pub(super) enum Piece {
    Line(String),
    /// The rows under the header, with their arrows.
    Table(Vec<[String; 4]>),
}

fn pieces(example: &Example) -> Vec<Piece> {
    let (before, rest) = example.text.split_once("\tStep\n").expect("a table");
    let (table, after) = rest.split_once("\n\n\n").expect("text after it");
    let mut arrows = example.arrows.chars().map(|it| if it == '>' { "→" } else { "←" });
    let rows = table.split("\n\n\t").skip(2).map(|row| {
        let mut cells: Vec<String> = row.split("\n\t").map(Into::into).collect();
        if cells[1] == "(" {
            cells[1] = arrows.next().expect("an arrow").into();
        }
        cells.try_into().expect("four cells")
    });
    let lines = |text: &'static str| text.lines().map(|line| Piece::Line(line.into()));
    lines(before).chain([Piece::Table(rows.collect())]).chain(lines(after)).collect()
}

fn as_text(pieces: &[Piece], header: &str, row: fn(&[String; 4]) -> String) -> Vec<u8> {
    let piece = |piece: &Piece| match piece {
        Piece::Line(text) => format!("{text}\n"),
        Piece::Table(rows) => header.to_owned() + &rows.iter().map(row).collect::<String>(),
    };
    pieces.iter().map(piece).collect::<String>().into_bytes()
}

fn tab_separated(pieces: &[Piece]) -> Vec<u8> {
    as_text(pieces, "Step\tDirection\tMessage\tComments\n", |[cells @ .., comment]| {
        format!("{}\t\"{}\"\n", cells.join("\t"), comment.replace('"', "\"\""))
    })
}

fn markdown(pieces: &[Piece]) -> Vec<u8> {
    as_text(pieces, "| **Step** | Direction | Message | Comments |\n|---|:-:|---|---|\n", |row| {
        format!("| {} |\n", row.join(" | ").replace('\n', "<br>").replace('→', "UE -> SS"))
    })
}

#[test]
fn every_format_gives_the_code_of_the_text_with_lost_arrows() {
    for example in &EXAMPLES {
        let expected = Ported::file("a.txt", example.text.as_bytes()).code();
        let pieces = pieces(example);
        let word = Ported::file("a.docx", &docx::build(&pieces));
        assert_eq!(word.code(), expected);
        assert!(word.source().contains("// table 1, row 3\n"), "{}", word.source());
        assert_eq!(word.run("").verdicts(), [format!("{} pass", example.test)]);
        assert_eq!(Ported::file("a.tsv", &tab_separated(&pieces)).code(), expected);
        assert_eq!(Ported::file("a.md", &markdown(&pieces)).code(), expected);
    }
}

#[test]
fn encodings_line_ends_quotes_and_spaces_change_nothing() {
    // With a row that is not ported, so that the text of the document is in the module.
    let plain = EXAMPLES[0].text.replace("The UE repeats the request.", "A \"café\" is 'open'.");
    let typeset =
        plain.replace(" \"", " “").replace('"', "”").replace(" '", " ‘").replace('\'', "’");
    let typeset = typeset.replace(' ', "\u{A0}").replace('\n', "\r\n");
    let with_mark = format!("\u{FEFF}{typeset}");
    let expected = Ported::file("a.txt", plain.as_bytes()).source();
    assert!(expected.contains(r#"A ""café"" is 'open'."#), "{expected}");
    for bytes in [
        with_mark.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        with_mark.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        encoding_rs::WINDOWS_1252.encode(&typeset).0.into_owned(),
        with_mark.into_bytes(),
    ] {
        assert_eq!(Ported::file("a.txt", &bytes).source(), expected);
    }
}

#[test]
fn a_line_of_a_comment_that_looks_like_a_heading_does_not_end_the_table() {
    let text = EXAMPLES[1].text.replace("Cause #38 (network failure)", "6.1.3 Reference");
    let source = Ported::file("a.txt", text.as_bytes()).source();
    assert!(source.contains("6.1.3 Reference") && source.contains("step 13"), "{source}");
}
