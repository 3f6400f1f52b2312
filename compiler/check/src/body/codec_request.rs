//! What `encode(NAME:OPTIONS)`, `decode(NAME:OPTIONS)` and `printing(STYLE)` ask for, in the
//! attributes of an external function or of a port mapping.

use sstc_codec::Encoding;

/// The argument of the last `word(..)` in the texts.
pub(super) fn argument<'a>(texts: &'a [impl AsRef<str>], word: &str) -> Option<&'a str> {
    let items =
        texts.iter().flat_map(|it| it.as_ref().split(')')).filter_map(|it| it.split_once('('));
    let mut named = items.filter(|(before, _)| before.split_whitespace().last() == Some(word));
    Some(named.next_back()?.1.trim())
}

/// The name of the encoding for the argument of `encode` or `decode`, which stands among `texts`.
/// If sstc has no such codec, it is the name as written.
pub(super) fn encoding<'a>(request: &'a str, texts: &[impl AsRef<str>]) -> &'a str {
    let (family, options) = request.split_once(':').unwrap_or((request, ""));
    let options = options.split('|').chain(argument(texts, "printing")).map(str::trim);
    Encoding::with_options(family.trim(), &Vec::from_iter(options))
        .map_or(family.trim(), |it| it.name)
}
