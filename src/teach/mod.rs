//! Judging an answer: a submitted grammar, a typed step, a typed cell.
