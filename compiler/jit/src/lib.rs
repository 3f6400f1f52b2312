//! Native code for the IR of sstc, through Cranelift.
