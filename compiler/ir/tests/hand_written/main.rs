//! The interpreter, the printer and the verifier, on IR that is written by hand.

mod interpreter;
mod support;
mod verifier;
