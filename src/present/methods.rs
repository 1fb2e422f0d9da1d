//! The methods side by side, by the size of their results and the number of their steps.

use super::Table;
use super::table::{Cell, Column, Headings, Style};
use crate::convert::Conversion;

/// What one method makes of a grammar.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Figures {
    rules: usize,
    variables: usize,
    steps: usize,
}

impl Figures {
    pub(crate) fn of(conversion: &Conversion) -> Self {
        let result = conversion.result();
        Self {
            rules: result.rules().len(),
            variables: result.variables().len(),
            steps: conversion.steps().len(),
        }
    }
}

/// A method's name, with its figures or the reason why it has none.
pub(crate) type MethodRow = (&'static str, Result<Figures, String>);

/// `variables` is the heading of that column, which a narrow pane needs to abbreviate.
pub(crate) fn table<'a>(rows: &'a [MethodRow], variables: &'static str) -> Table<'a> {
    let columns = ["", "rules", variables, "steps"].map(|heading| Column::new(heading, 0));
    Table::new(Style::Grid(Headings::Above), columns.to_vec(), rows.len(), |row, column| {
        let (name, figures) = &rows[row];
        match (column, figures) {
            (0, _) => Cell::from(*name),
            (1, Ok(figures)) => Cell::Number(figures.rules),
            (2, Ok(figures)) => Cell::Number(figures.variables),
            (_, Ok(figures)) => Cell::Number(figures.steps),
            (1, Err(reason)) => reason.as_str().into(),
            (_, Err(_)) => Cell::Outside,
        }
    })
}
