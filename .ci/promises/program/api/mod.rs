//! Every public item of the released crates, with its types. This is compiled and never run.

/// Compiles only if the type has each of the traits.
macro_rules! implements {
    ($ty:ty: $($bound:path),*) => {{
        fn check<T: $($bound +)*>() {}
        check::<$ty>();
    }};
}

mod check;
mod ir;
mod jit;
mod lsp;
mod port;
mod runtime;
mod specs;
mod stdlib;
mod syntax;

fn any<T>() -> T {
    unreachable!("this module is only compiled")
}

fn take<T>(_: T) {}
