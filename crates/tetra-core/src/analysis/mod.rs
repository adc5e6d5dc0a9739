//! Closed forms, peaks and limits.
