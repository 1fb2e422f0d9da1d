//! Context-free grammars: conversion to Chomsky normal form, step by step, and CYK parsing.

mod cli;
mod convert;
mod english;
mod export;
mod grammar;
mod language;
mod limits;
mod parse;
mod read;
mod teach;
#[cfg(test)]
mod testing;
mod tui;
mod work;

pub use grammar::Grammar;
