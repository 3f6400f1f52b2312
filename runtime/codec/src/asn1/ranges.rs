//! Sets of integers, and what a constraint says about a number or a size.

/// Closed ranges, in ascending order and apart. The extremes of `i128` stand for no bound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ranges(Vec<(i128, i128)>);

impl Ranges {
    pub fn new(ranges: impl IntoIterator<Item = (i128, i128)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|(low, high)| low <= high).collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1.saturating_add(1);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(ranges)
    }

    pub fn all() -> Self {
        Self(vec![(i128::MIN, i128::MAX)])
    }

    pub fn parts(&self) -> &[(i128, i128)] {
        &self.0
    }

    pub fn contains(&self, number: i128) -> bool {
        self.0.iter().any(|&(low, high)| (low..=high).contains(&number))
    }

    pub fn lowest(&self) -> Option<i128> {
        self.0.first().map(|it| it.0).filter(|&low| low != i128::MIN)
    }

    pub fn highest(&self) -> Option<i128> {
        self.0.last().map(|it| it.1).filter(|&high| high != i128::MAX)
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::new(self.0.iter().chain(&other.0).copied())
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.complement().union(&other.complement()).complement()
    }

    pub fn complement(&self) -> Self {
        let starts =
            [Some(i128::MIN)].into_iter().chain(self.0.iter().map(|it| it.1.checked_add(1)));
        let ends = self.0.iter().map(|it| it.0.checked_sub(1)).chain([Some(i128::MAX)]);
        Self::new(starts.zip(ends).filter_map(|(start, end)| start.zip(end)))
    }
}

impl std::fmt::Display for Ranges {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let end = |number: i128| match number {
            i128::MIN => "MIN".to_owned(),
            i128::MAX => "MAX".to_owned(),
            _ => number.to_string(),
        };
        let part = |&(low, high): &(i128, i128)| match low == high {
            true => end(low),
            false => format!("{}..{}", end(low), end(high)),
        };
        f.write_str(&self.0.iter().map(part).collect::<Vec<_>>().join(" | "))
    }
}

/// A constraint on a number or a size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limit {
    /// The root as PER sees it, which is without what follows `EXCEPT`.
    pub visible: Ranges,
    pub root: Ranges,
    pub is_extensible: bool,
}

impl Limit {
    pub fn new(root: Ranges) -> Self {
        Self { visible: root.clone(), root, is_extensible: false }
    }

    pub fn allows(&self, number: i128) -> bool {
        self.is_extensible || self.root.contains(number)
    }
}
