//! The CYK chart.
