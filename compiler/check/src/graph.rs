//! Following imports, calls and the like, which may run in circles.

use std::hash::Hash;

use rustc_hash::FxHashSet;

/// The starting points and all that they lead to, each once, the nearest first. It looks no further
/// than it is read.
pub(crate) fn reach<T: Copy + Eq + Hash, Next: IntoIterator<Item = T>>(
    start: impl IntoIterator<Item = T>,
    mut next: impl FnMut(T) -> Next,
) -> impl Iterator<Item = T> {
    let mut seen = FxHashSet::default();
    let mut found: Vec<T> = start.into_iter().filter(|&it| seen.insert(it)).collect();
    (0..).map_while(move |position: usize| {
        if let Some(previous) = position.checked_sub(1) {
            found.extend(next(found[previous]).into_iter().filter(|&it| seen.insert(it)));
        }
        found.get(position).copied()
    })
}
