//! Builds a `.docx` as a change request has it: merged cells, symbol fonts and tracked changes.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::formats::Piece;

const OLD_ROW: &str = "<w:tr><w:trPr><w:del w:id='1'/></w:trPr><w:tc><w:p><w:del><w:r>\
    <w:delText>99</w:delText></w:r></w:del></w:p></w:tc><w:tc><w:p><w:r><w:t>OLD MESSAGE</w:t>\
    </w:r></w:p></w:tc></w:tr>";

/// Each way to draw an arrow to the right and to the left.
const ARROWS: [[&str; 2]; 3] = [
    ["<w:sym w:font='Symbol' w:char='F0AE'/>", "<w:sym w:font='Symbol' w:char='F0AC'/>"],
    ["<w:sym w:font='Wingdings' w:char='F0E0'/>", "<w:sym w:font='Wingdings' w:char='F0DF'/>"],
    [
        "<w:rPr><w:rFonts w:ascii='Symbol'/></w:rPr><w:t>&#xAE;</w:t>",
        "<w:rPr><w:rFonts w:ascii='Symbol'/></w:rPr><w:t>&#xAC;</w:t>",
    ],
];

pub(super) fn archive(name: &str, contents: &[u8]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file(name, SimpleFileOptions::default()).expect("an entry");
    zip.write_all(contents).expect("it is in memory");
    zip.finish().expect("an archive").into_inner()
}

pub(super) fn build(pieces: &[Piece]) -> Vec<u8> {
    let piece = |piece: &Piece| match piece {
        Piece::Line(text) => paragraph(text),
        Piece::Table(rows) => {
            let rows: String = rows.iter().enumerate().map(row).collect();
            format!("<w:tbl><w:tblPr/>{}{OLD_ROW}{rows}</w:tbl>", header())
        }
    };
    let body: String = pieces.iter().map(piece).collect();
    let xml = format!("<w:document xmlns:w='urn:w'><w:body>{body}</w:body></w:document>");
    archive("word/document.xml", xml.as_bytes())
}

/// Half of the text is inserted, after deleted words and a deleted paragraph mark.
fn paragraph(text: &str) -> String {
    let (kept, inserted) = text.split_at(text.len() / 2);
    let run = |text: &str| format!("<w:r><w:t>{}</w:t></w:r>", text.replace('"', "&quot;"));
    format!(
        "<w:p><w:pPr><w:rPr><w:del w:id='2'/></w:rPr></w:pPr>{}</w:p><w:p><w:del><w:r>\
        <w:delText>not</w:delText></w:r></w:del><w:moveFrom>{}</w:moveFrom><w:ins>{}</w:ins></w:p>",
        run(kept),
        run("moved"),
        run(inserted)
    )
}

fn cell(properties: &str, contents: &str) -> String {
    format!("<w:tc><w:tcPr>{properties}</w:tcPr>{contents}</w:tc>")
}

fn header() -> String {
    let top = |title| cell("<w:vMerge w:val='restart'/>", &paragraph(title));
    let direction = cell("<w:gridSpan w:val='2'/>", &paragraph("Direction"));
    let (merged, side) = (cell("<w:vMerge/>", "<w:p/>"), |name| cell("", &paragraph(name)));
    let first = [top("Step"), direction, top("Message"), top("Comments")].concat();
    format!("<w:tr>{first}</w:tr><w:tr>{merged}{}{}{merged}{merged}</w:tr>", side("UE"), side("SS"))
}

fn row((index, [step, direction, message, comment]): (usize, &[String; 4])) -> String {
    let plain = |text: &str| cell("", &text.split('\n').map(paragraph).collect::<String>());
    let direction = match ["→", "←"].iter().position(|arrow| arrow == direction) {
        Some(way) => format!("<w:p><w:r>{}</w:r></w:p>", ARROWS[index % ARROWS.len()][way]),
        None => paragraph(direction),
    };
    let direction = cell("<w:gridSpan w:val='2'/>", &direction);
    let rest = match message.is_empty() {
        true => cell("<w:gridSpan w:val='2'/>", &paragraph(comment)),
        false => plain(message) + &plain(comment),
    };
    format!("<w:tr>{}{direction}{rest}</w:tr>", plain(step))
}
