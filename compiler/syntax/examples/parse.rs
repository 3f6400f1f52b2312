//! Parses the files named on the command line, and prints their errors and the time it took.

use std::time::{Duration, Instant};

use sstc_syntax::{Dialect, parse};

fn main() -> std::io::Result<()> {
    let (mut lines, mut elapsed) = (0, Duration::ZERO);
    for path in std::env::args().skip(1) {
        let text = String::from_utf8_lossy(&std::fs::read(&path)?).into_owned();
        let dialect = Dialect::of_path(&path);
        let start = Instant::now();
        let (_, errors) = parse(&text, dialect);
        elapsed += start.elapsed();
        lines += text.lines().count();
        for error in errors {
            let line = text[..error.span.start as usize].matches('\n').count() + 1;
            println!("{path}:{line}: {}", error.message);
        }
    }
    eprintln!("{lines} lines in {elapsed:.1?}");
    Ok(())
}
