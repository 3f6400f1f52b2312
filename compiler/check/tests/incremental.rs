//! Which definitions an edit makes the compiler check again.

use std::sync::{Arc, Mutex};

use salsa::{EventKind, Storage};

use sstc_check::{Database, FileId, Source};

const LIBRARY: &str = "module library {
  type record Pair { integer left, integer right }
  const integer limit := 3;
  function first(Pair pair) return integer { return pair.left; }
  function second(Pair pair) return integer { return pair.right; }
  function both(Pair pair) return integer { return first(pair) + second(pair); }
}";

const USER: &str = "module user {
  import from library all;
  type component C {}
  function capped(integer n) return boolean { return n < limit; }
  testcase sum() runs on C { if (both({ 1, 2 }) == 3) { setverdict(pass); } }
}";

/// How many definitions are checked again after the edit, and the messages that there are then.
fn edit_library(old: &str, new: &str) -> (usize, Vec<String>) {
    let executed = Arc::new(Mutex::new(Vec::new()));
    let log = executed.clone();
    let storage = Storage::new(Some(Box::new(move |event| {
        if let EventKind::WillExecute { database_key } = event.kind {
            log.lock().unwrap().push(format!("{database_key:?}"));
        }
    })));
    let source = |path: &str, text: &str| Source { path: path.into(), text: text.into() };
    let sources = vec![source("library.sst", LIBRARY), source("user.sst", USER)];
    let mut db = Database::with_storage(storage, sources);
    assert_eq!(db.diagnostics(), []);

    executed.lock().unwrap().clear();
    assert!(LIBRARY.contains(old));
    db.set_text(FileId(0), LIBRARY.replace(old, new));
    let messages = db.diagnostics().into_iter().map(|diagnostic| diagnostic.message).collect();
    let executed = executed.lock().unwrap();
    (executed.iter().filter(|query| query.starts_with("checked(")).count(), messages)
}

#[test]
fn an_edit_to_a_body_checks_only_that_body() {
    assert_eq!(edit_library("return pair.left;", "\n\n return pair.left + 1;"), (1, vec![]));
}

#[test]
fn an_error_in_a_body_checks_only_that_body() {
    let message = "`Pair` has no field `lift`".to_owned();
    assert_eq!(edit_library("pair.left", "pair.lift"), (1, vec![message]));
}

#[test]
fn a_comment_between_definitions_checks_nothing() {
    assert_eq!(edit_library("  const", "  // Moves all that follows.\n  const"), (0, vec![]));
}

#[test]
fn a_new_header_checks_the_callers() {
    let message = "`second` needs an argument for `more`".to_owned();
    let edited = edit_library("second(Pair pair)", "second(Pair pair, integer more)");
    assert_eq!(edited, (2, vec![message]));
}

#[test]
fn a_new_constant_value_checks_its_users() {
    assert_eq!(edit_library("limit := 3", "limit := 4"), (2, vec![]));
}
