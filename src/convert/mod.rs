//! Conversion to Chomsky normal form.
