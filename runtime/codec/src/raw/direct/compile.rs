//! Finding what of a plan can be coded directly.

use super::{
    Conditional, Direct, Field, Form, Leaf, Probe, Record, Role, Structure, Tagged, Union,
};
use crate::raw::plan::{Body, Coding, Measure, Member, Node, Plan};
use crate::raw::{Key, Unit};

impl Direct {
    pub(in crate::raw) fn of(plan: &Plan) -> Self {
        let mut structures: Vec<_> = plan.bodies.iter().map(|_| None).collect();
        let members = plan.bodies.iter().flat_map(|body| &body.members);
        for node in members.map(|member| &member.node).chain([&plan.root]) {
            if let Some(index) = structure_index(node) {
                structures[index].get_or_insert_with(|| {
                    structure(plan, node, &plan.bodies[index]).unwrap_or(Structure::Other)
                });
            }
        }
        Self {
            root: if plan.mirrored { Form::Other } else { form(&plan.root) },
            structures: structures.into_iter().map(|it| it.unwrap_or(Structure::Other)).collect(),
        }
    }
}

fn structure_index(node: &Node) -> Option<usize> {
    match node.coding {
        Coding::Record(body) | Coding::Union(body) | Coding::List { body, count: None, .. } => {
            Some(body)
        }
        _ => None,
    }
}

/// How to code a node that starts and ends at the boundary of an octet.
fn form(node: &Node) -> Form {
    match (Leaf::of(node, 0), &node.coding) {
        _ if !node.is_bare() => Form::Other,
        (Some(leaf), _) if leaf.next_offset == 0 => Form::Leaf(leaf),
        (_, Coding::String(text)) if text.unit == 8 && node.order.copies(0, 0) => {
            text.plain_length().map_or(Form::Other, Form::Octets)
        }
        _ => structure_index(node).map_or(Form::Other, Form::Structure),
    }
}

fn structure(plan: &Plan, node: &Node, body: &Body) -> Option<Structure> {
    let is_intricate = !body.extension_groups.is_empty()
        || !body.pointers.is_empty()
        || !body.postponed.is_empty()
        || body.members.iter().any(|member| !member.rules.omitted.is_empty());
    Some(match node.coding {
        _ if is_intricate => return None,
        Coding::List { kind, .. } => Structure::List(kind, form(&body.members[0].node)),
        Coding::Union(_) => Structure::Union(union(plan, body)),
        _ => Structure::Record(record(plan, body)?),
    })
}

fn union(plan: &Plan, body: &Body) -> Union {
    let alternatives = body.members.iter().map(|member| tagged(plan, member)).collect();
    let union = Union { alternatives, candidates: body.candidates.clone(), by_octet: None };
    let probes = || union.alternatives.iter().flat_map(|alternative| &alternative.probes);
    let is_shared = |&offset: &usize| probes().all(|it| it.offset == offset && it.mask <= 0xFF);
    let table = || std::array::from_fn(|octet| union.find(|_| octet as u64).map(|it| it as u32));
    let offset = probes().next().map(|probe| probe.offset).filter(is_shared);
    let by_octet = offset.map(|offset| (offset, Box::new(table())));
    Union { by_octet, ..union }
}

fn record(plan: &Plan, body: &Body) -> Option<Record> {
    let (mut fields, mut offset, mut fill) = (Vec::new(), 0, None);
    let extents = extents(&body.lengths)?;
    for (index, member) in body.members.iter().enumerate() {
        let mut field = Field {
            is_octet: false,
            role: role(plan, body, member, offset)?,
            opens: extents.iter().any(|it| it.first == index),
            closes: extents.iter().any(|it| it.last == index),
            is_limited: extents.iter().any(|it| it.first.max(it.holder + 1) == index),
        };
        let is_edge = field.opens || field.closes || field.is_limited;
        field.is_octet = !is_edge && matches!(&field.role, Role::Leaf(leaf) if leaf.is_octet());
        let leaf = match &field.role {
            Role::Leaf(leaf) | Role::Length(leaf, _) => Some(leaf),
            _ => None,
        };
        let changes_fill = fill.replace(member.node.order.fill) != Some(member.node.order.fill);
        let next_offset = leaf.map_or(0, |leaf| leaf.next_offset.into());
        let must_start_octet = field.opens || changes_fill || leaf.is_none();
        if (must_start_octet && offset != 0) || (field.closes && next_offset != 0) {
            return None;
        }
        offset = next_offset;
        fields.push(field);
    }
    (offset == 0).then(|| Record { fields, presence: body.presence.clone() })
}

fn role(plan: &Plan, body: &Body, member: &Member, offset: usize) -> Option<Role> {
    let rules = &member.rules;
    let is_keyed = !(rules.tag.is_empty() && rules.presence.is_empty() && rules.choices.is_empty());
    let is_conditional = member.optional || is_keyed;
    Some(match (member.holds, Leaf::of(&member.node, offset)) {
        (Some(length), leaf) => {
            let leaf = leaf.filter(|leaf| leaf.is_unsigned() && !is_conditional)?;
            Role::Length(leaf, body.lengths[length].offset)
        }
        _ if is_conditional => Role::Conditional(Box::new(Conditional {
            part: tagged(plan, member),
            optional: member.optional,
            presence: rules.presence.clone(),
            choices: rules.choices.clone(),
        })),
        (_, Some(leaf)) => Role::Leaf(leaf),
        (_, None) => Role::Plain(form(&member.node)),
    })
}

/// A length in octets of the fields from `first` to `last`, which comes after `holder`.
struct Extent {
    holder: usize,
    first: usize,
    last: usize,
}

/// Gives `None` unless each length is such an extent, and is done with before the next begins.
fn extents(lengths: &[Measure]) -> Option<Vec<Extent>> {
    let extent = |measure: &Measure| {
        let (holder, first, last) =
            (measure.holder, *measure.fields.first()?, *measure.fields.last()?);
        let is_run = measure.fields.iter().copied().eq(first..=last);
        (is_run && holder < last && measure.unit == Unit::Bits(8)).then_some(Extent {
            holder,
            first,
            last,
        })
    };
    let extents: Vec<Extent> = lengths.iter().map(extent).collect::<Option<_>>()?;
    extents.is_sorted_by(|one, next| one.last < next.holder.min(next.first)).then_some(extents)
}

fn tagged(plan: &Plan, member: &Member) -> Tagged {
    let (node, tag) = (&member.node, member.rules.tag.clone());
    let keys = match node.coding {
        Coding::Record(body) if tag.is_empty() => &plan.bodies[body].presence,
        _ => &tag,
    };
    match keys.iter().map(|key| probe(plan, node, key)).collect() {
        Some(probes) => Tagged { form: form(node), tag, probes },
        None => Tagged { form: Form::Other, tag, probes: Vec::new() },
    }
}

/// Gives `None` unless only leaves that are always there come before the key.
fn probe<'a>(plan: &'a Plan, mut node: &'a Node, key: &Key) -> Option<Probe> {
    let (mut offset, mut bit) = (0, 0);
    for &index in &key.path {
        let (Coding::Record(body), true) = (&node.coding, node.is_bare()) else { return None };
        let body = Some(&plan.bodies[*body]).filter(|it| it.pointers.is_empty())?;
        let (member, earlier) = body.members[..=index].split_last()?;
        for member in earlier {
            let leaf = Leaf::of(&member.node, bit).filter(|_| !member.optional)?;
            (offset, bit) = (offset + usize::from(leaf.advance), leaf.next_offset.into());
        }
        node = (!member.optional && member.holds.is_none()).then_some(&member.node)?;
    }
    let leaf = Leaf::of(node, bit)?;
    Some(Probe { offset, mask: leaf.deciding_bits()?, bits: leaf.write(&key.value.value())? })
}
