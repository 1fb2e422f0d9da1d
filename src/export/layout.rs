//! Where each book puts the cells of a chart.
