//! Strongly connected components: the groups of vertices in which each leads to every other.
//!
//! With the edges 0 → 1, 1 → 2, 2 → 1 and 2 → 3, the components are {3}, {1, 2} and {0}.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

/// For each vertex, the number of its component. No edge leads to a higher number.
pub(crate) fn components(
    vertices: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
) -> Vec<usize> {
    let mut graph = DiGraph::<(), ()>::with_capacity(vertices, 0);
    for _ in 0..vertices {
        graph.add_node(());
    }
    for (from, to) in edges {
        graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ());
    }
    let mut numbers = vec![0; vertices];
    // Unlike petgraph's `tarjan_scc`, this does not recurse.
    for (number, component) in kosaraju_scc(&graph).into_iter().enumerate() {
        for vertex in component {
            numbers[vertex.index()] = number;
        }
    }
    numbers
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cycle_shares_a_number_above_what_it_leads_to() {
        assert_eq!(components(4, [(0, 1), (1, 2), (2, 1), (2, 3)]), [2, 1, 1, 0]);
    }
}
