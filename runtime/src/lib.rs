//! Values, matching, codecs, the scheduler and the trace of sstc.
