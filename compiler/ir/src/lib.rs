//! The typed IR of sstc, its lowering and its interpreter.
