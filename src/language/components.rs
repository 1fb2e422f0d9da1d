//! The cycles of a graph.

use crate::grammar::Groups;

/// Numbers the vertices so that two share a number when each leads to the other, and no edge
/// leads to a higher number. This is Kosaraju's algorithm.
pub(super) fn components(vertices: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let forward = Groups::new(vertices, edges.iter().copied());
    let backward = Groups::new(vertices, edges.iter().map(|&(from, to)| (to, from)));

    let mut finished = Vec::with_capacity(vertices);
    let mut seen = vec![false; vertices];
    for root in 0..vertices {
        walk(&backward, root, &mut seen, |vertex| finished.push(vertex));
    }

    let mut component = vec![0; vertices];
    seen.fill(false);
    for (number, &root) in finished.iter().rev().enumerate() {
        walk(&forward, root, &mut seen, |vertex| component[vertex] = number);
    }
    component
}

/// Calls `finish` on each unseen vertex that `root` leads to, after those that it leads to in turn.
fn walk(edges: &Groups<usize>, root: usize, seen: &mut [bool], mut finish: impl FnMut(usize)) {
    if std::mem::replace(&mut seen[root], true) {
        return;
    }
    let mut path = vec![(root, edges[root].iter())];
    while let Some((vertex, targets)) = path.last_mut() {
        if let Some(&next) = targets.find(|&&target| !seen[target]) {
            seen[next] = true;
            path.push((next, edges[next].iter()));
        } else {
            finish(*vertex);
            path.pop();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cycle_shares_a_number_above_what_it_leads_to() {
        let number = components(4, &[(0, 1), (1, 2), (2, 1), (2, 3)]);
        assert!(number[0] > number[1] && number[1] == number[2] && number[2] > number[3]);
    }
}
