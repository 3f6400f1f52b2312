//! Names and types of SST and TTCN-3, as incremental queries.
