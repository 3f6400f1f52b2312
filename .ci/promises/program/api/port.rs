//! The public items of `sstc_port` in release 0.1.0.

use super::{any, take};

mod paths {
    use sstc_port::Document as _;
    use sstc_port::Fault as _;
    use sstc_port::Module as _;
    use sstc_port::PhraseTable as _;
    use sstc_port::Ported as _;
    use sstc_port::Tally as _;
    use sstc_port::port as _;
    use sstc_port::read as _;
    use sstc_port::read::docx as _;
    use sstc_port::read::is_docx as _;
    use sstc_port::read::text as _;
}

fn Document() {
    implements!(sstc_port::Document: Send, Sync);
}

fn Fault() {
    let _: sstc_port::Fault = any::<String>();
}

fn Module() {
    let _: &String = &any::<&sstc_port::Module>().name;
    let _: &String = &any::<&sstc_port::Module>().clause;
    let _: &String = &any::<&sstc_port::Module>().text;
    let _: &sstc_port::Tally = &any::<&sstc_port::Module>().tally;
    implements!(sstc_port::Module: Send, Sync);
}

fn PhraseTable() {
    let _: Result<sstc_port::PhraseTable, sstc_port::Fault> =
        sstc_port::PhraseTable::new(any::<&[(&str, &str)]>());
}

fn Ported() {
    let _: &Vec<sstc_port::Module> = &any::<&sstc_port::Ported>().modules;
    let _: &Vec<String> = &any::<&sstc_port::Ported>().without_table;
    implements!(sstc_port::Ported: Send, Sync);
}

fn Tally() {
    let _: &usize = &any::<&sstc_port::Tally>().rows;
    let _: &usize = &any::<&sstc_port::Tally>().ported;
    let _: &usize = &any::<&sstc_port::Tally>().other_todos;
    implements!(sstc_port::Tally: Clone, Copy, Default, Send, Sync);
}

fn port() {
    let _: Result<sstc_port::Ported, sstc_port::Fault> = sstc_port::port(
        any::<&sstc_port::Document>(),
        any::<&str>(),
        any::<&sstc_port::PhraseTable>(),
    );
}

fn read_docx() {
    let _: Result<sstc_port::Document, sstc_port::Fault> = sstc_port::read::docx(any::<&[u8]>());
}

fn read_is_docx() {
    let _: Result<bool, sstc_port::Fault> = sstc_port::read::is_docx(any::<&str>(), any::<&[u8]>());
}

fn read_text() {
    let _: sstc_port::Document = sstc_port::read::text(any::<&str>());
}
