//! "Did you mean": the known name nearest to a misspelt one.

const QUESTION: &str = "did you mean `";

/// A hint that names the nearest candidate, if one is near enough to be a slip.
pub(crate) fn did_you_mean<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    let wanted = name.to_lowercase();
    let tolerance = (name.len() / 3).clamp(1, 4);
    candidates
        .into_iter()
        .filter(|candidate| *candidate != name && candidate.len().abs_diff(name.len()) <= tolerance)
        .map(|candidate| (strsim::osa_distance(&wanted, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance && distance < name.len())
        .min_by_key(|&(distance, it)| (distance, strsim::osa_distance(name, it), it))
        .map(|(_, nearest)| format!("{QUESTION}{nearest}`?"))
}

/// The same or, where there are only a few candidates, a list of them.
pub(crate) fn nearest_or_all<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    let candidates: Vec<&str> = candidates.into_iter().collect();
    did_you_mean(name, candidates.iter().copied()).or_else(|| {
        (1..=8).contains(&candidates.len()).then(|| format!("it has `{}`", candidates.join("`, `")))
    })
}

/// The name that a hint of [`did_you_mean`] offers.
pub(crate) fn suggested(hint: &str) -> Option<&str> {
    hint.strip_prefix(QUESTION)?.strip_suffix("`?")
}
