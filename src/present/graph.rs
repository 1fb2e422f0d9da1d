//! A directed graph of boxes, each worked out only when it is looked at.

use crate::text::Sentence;

/// Its vertices are numbered from 0, which is where every path begins.
pub(crate) struct Graph<'a> {
    size: usize,
    vertex: Box<dyn Fn(usize) -> Vertex + 'a>,
}

pub(crate) struct Vertex {
    pub(crate) title: String,
    /// Whether something is wrong with it, which its title says too.
    pub(crate) is_flawed: bool,
    /// The lines of its box, in groups that are set off from each other.
    pub(crate) groups: Vec<Vec<Sentence>>,
    /// Each with its label and its target.
    pub(crate) edges: Vec<(Sentence, usize)>,
}

impl<'a> Graph<'a> {
    pub(crate) fn new(size: usize, vertex: impl Fn(usize) -> Vertex + 'a) -> Self {
        Self { size, vertex: Box::new(vertex) }
    }

    pub(crate) fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex> {
        (0..self.size).map(&self.vertex)
    }
}
