//! Markdown tables, and how figures are written in them.

pub struct Table {
    title: &'static str,
    lines: Vec<String>,
}

impl Table {
    pub fn new(title: &'static str, header: &[&str]) -> Self {
        let rule = format!("|{}", "---|".repeat(header.len()));
        Self { title, lines: vec![format!("| {} |", header.join(" | ")), rule] }
    }

    pub fn row(&mut self, title: &str, cells: &[String]) {
        self.lines.push(format!("| {} | {} |", title.replace('|', "\\|"), cells.join(" | ")));
    }

    /// A table without rows is left out.
    pub fn print(&self) {
        if self.lines.len() > 2 {
            println!("\n## {}\n\n{}", self.title, self.lines.join("\n"));
        }
    }
}

/// `0.52`, `4.1`, `87` or `12,345`.
pub fn figure(value: f64) -> String {
    match value {
        ..0.995 => format!("{value:.2}"),
        ..9.95 => format!("{value:.1}"),
        _ => number(value.round() as usize),
    }
}

pub fn number(value: usize) -> String {
    match value {
        ..1000 => value.to_string(),
        _ => format!("{},{:03}", number(value / 1000), value % 1000),
    }
}

pub fn duration(seconds: f64) -> String {
    match seconds {
        ..1e-4 => format!("{} µs", figure(seconds * 1e6)),
        ..1.0 => format!("{} ms", figure(seconds * 1e3)),
        _ => format!("{} s", figure(seconds)),
    }
}

pub fn mebibytes(bytes: usize) -> String {
    format!("{} MiB", figure(bytes as f64 / f64::from(1 << 20)))
}

pub fn times(ratio: f64) -> String {
    format!("{}×", figure(ratio))
}

pub fn met(is_met: bool) -> String {
    if is_met { "yes" } else { "**no**" }.to_owned()
}
