//! What a TFT element asks for, and its effect on the contexts of one PDP address and APN.

use super::{Cause, Context, Filter, Rejection};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operation {
    /// "Ignore this IE".
    Ignore,
    Create(Vec<Filter>),
    Delete,
    Add(Vec<Filter>),
    Replace(Vec<Filter>),
    DeleteFilters(Vec<u8>),
    /// "No TFT operation": the element only carries parameters.
    Nothing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Procedure {
    SecondaryActivation,
    Modification,
}

impl Operation {
    /// Reads the value of a TFT element, without its IEI and length.
    pub fn parse(mut octets: &[u8]) -> Result<Self, Rejection> {
        let wrong = |why: &str| Cause::OperationSyntax.because(why);
        let first = *octets.split_off_first().ok_or_else(|| wrong("the TFT is empty"))?;
        let (code, has_parameters, count) = (first >> 5, first & 0x10 != 0, first & 0xF);
        let mut filters =
            || (0..count).map(|_| Filter::parse(&mut octets)).collect::<Result<_, _>>();
        let operation = match (code, count) {
            (0, _) => return Ok(Self::Ignore),
            (1 | 3..=5, 0) => return Err(wrong("the operation needs at least one filter")),
            (2 | 6, 1..) => return Err(wrong("the operation takes no filters")),
            (1, _) => Self::Create(filters()?),
            (2, _) => Self::Delete,
            (3, _) => Self::Add(filters()?),
            (4, _) => Self::Replace(filters()?),
            (5, _) => {
                let list = octets.split_off(..usize::from(count));
                let list = list.ok_or_else(|| wrong("the list of identifiers is cut short"))?;
                Self::DeleteFilters(list.iter().map(|octet| octet & 0xF).collect())
            }
            (6, _) => Self::Nothing,
            _ => return Err(wrong("the operation code is reserved")),
        };
        while has_parameters && !octets.is_empty() {
            let length = octets.get(1).map(|&length| 2 + usize::from(length));
            let parameter = length.and_then(|length| octets.split_off(..length));
            parameter.ok_or_else(|| wrong("the list of parameters is cut short"))?;
        }
        match octets {
            [] => Ok(operation),
            _ => Err(wrong("the TFT is longer than its count of filters says")),
        }
    }

    /// The filters that it brings.
    pub fn filters(&self) -> &[Filter] {
        match self {
            Self::Create(filters) | Self::Add(filters) | Self::Replace(filters) => filters,
            _ => &[],
        }
    }

    fn check(&self) -> Result<(), Rejection> {
        let filters = self.filters();
        for (index, filter) in filters.iter().enumerate() {
            let earlier = &filters[..index];
            let twice = |what, number| {
                Err(Cause::FilterSyntax.because(format!("two filters have {what} {number}")))
            };
            if earlier.iter().any(|other| other.identifier == filter.identifier) {
                return twice("identifier", filter.identifier);
            }
            if earlier.iter().any(|other| other.precedence == filter.precedence) {
                return twice("precedence", filter.precedence);
            }
            filter.check()?;
        }
        Ok(())
    }
}

/// The contexts as the operation leaves them, when it is for the one with `nsapi`.
///
/// A new filter displaces one of its context with its identifier, and any with its precedence.
/// At most one context may be left without a TFT.
pub fn apply(
    contexts: &[Context],
    nsapi: u8,
    operation: &Operation,
    procedure: Procedure,
) -> Result<Vec<Context>, Rejection> {
    let is_activation = procedure == Procedure::SecondaryActivation;
    if is_activation && !matches!(operation, Operation::Create(_) | Operation::Ignore) {
        return Err(Cause::OperationSemantics.because("a new context can only create a TFT"));
    }
    operation.check()?;
    let after: Vec<Context> = contexts.iter().map(|it| changed(it, nsapi, operation)).collect();
    let without_tft = |all: &[Context]| all.iter().filter(|it| it.filters.is_empty()).count();
    if is_activation && *operation == Operation::Ignore && without_tft(&after) > 1 {
        return Err(Cause::ContextWithoutTftExists.because("another context has no TFT either"));
    }
    let tolerated = if is_activation { 1 } else { without_tft(contexts).max(1) };
    if without_tft(&after) > tolerated {
        let cause = match operation.filters() {
            [] => Cause::OperationSemantics,
            _ => Cause::FilterSyntax,
        };
        return Err(cause.because("two contexts would be left without a TFT"));
    }
    Ok(after)
}

fn changed(context: &Context, nsapi: u8, operation: &Operation) -> Context {
    let (new, mut filters) = (operation.filters(), context.filters.clone());
    filters.retain(|old| new.iter().all(|new| new.precedence != old.precedence));
    if context.nsapi == nsapi {
        filters.retain(|old| match operation {
            Operation::Create(_) | Operation::Delete => false,
            Operation::DeleteFilters(identifiers) => !identifiers.contains(&old.identifier),
            _ => new.iter().all(|new| new.identifier != old.identifier),
        });
        filters.extend_from_slice(new);
    }
    Context { nsapi: context.nsapi, filters }
}
