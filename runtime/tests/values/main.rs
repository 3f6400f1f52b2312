//! Values, operations, matching and printing, through the public interface of the runtime.

mod explain;
mod limits;
mod lists;
mod memory;
mod numbers;
mod patterns;
mod show;
mod strings;
mod support;
mod templates;
mod typing;
