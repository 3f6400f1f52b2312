//! Writes to a part of a variable: what they are in the IR, and how both engines make them.

use sstc_runtime::types::{TypeId, Types};
use sstc_runtime::{Result, Value, place};

/// Its operands are the indices of its path, and then those that each variant lists.
#[derive(Clone, Debug)]
pub enum Update {
    /// `[value]`
    Replace(Vec<Step>),
    /// `[index, unit]`, in the string at the end of the path.
    Unit(Vec<Step>),
    /// `[part...]`, at the end of the whole variable.
    Append,
}

/// A step into a value of the given type. See [`sstc_runtime::place`].
#[derive(Clone, Copy, Debug)]
pub enum Step {
    Part(TypeId, usize),
    Element(TypeId),
    /// Into a list template, where a run or a permutation counts for the elements it stands for.
    TemplateElement(TypeId),
}

impl Update {
    #[inline]
    pub fn path(&self) -> &[Step] {
        match self {
            Update::Replace(path) | Update::Unit(path) => path,
            Update::Append => &[],
        }
    }

    #[inline]
    pub fn apply(
        &self,
        types: &Types,
        mut target: &mut Value,
        mut operands: &mut [Value],
    ) -> Result<()> {
        let mut index = || &*operands.split_off_first_mut().expect("a step has its index");
        for step in self.path() {
            target = match *step {
                Step::Part(ty, part) => place::part_mut(types, target, ty, part)?,
                Step::Element(ty) => place::element_mut(types, target, ty, index())?,
                Step::TemplateElement(ty) => {
                    place::template_element_mut(types, target, ty, index())?
                }
            };
        }
        match self {
            Update::Replace(_) => *target = std::mem::take(&mut operands[0]),
            Update::Unit(_) => place::set_unit(target, &operands[0], &operands[1])?,
            Update::Append => place::append(target, operands)?,
        }
        Ok(())
    }
}
