//! Aligns, in each gap, the links that save the most bends together.
//!
//! Any links that neither cross nor share a node can all be straight, and the heaviest such set is a
//! heaviest increasing subsequence. A link counts less the steeper it is when the layers are
//! packed tightly, which keeps the drawing low. Cost: O(m log n).

use super::Blocks;
use crate::phases::placement::{PlacementLink, PlacementTask};

/// The heaviest set found so far that ends with some link.
#[derive(Clone, Copy, Default)]
struct Chain {
    weight: f64,
    last: Option<usize>,
}

/// `packed` is a tight placement.
pub(super) fn align(task: &PlacementTask, packed: &[f64]) -> Blocks {
    let mut blocks = Blocks::singletons(task.nodes.len());
    let height = task.height(packed);
    let weight = |link: &PlacementLink| link.value() - link.drop(packed).abs() / (height + 1.0);
    let (mut chains, mut heaviest) = (vec![Chain::default(); task.links.len()], Vec::new());
    let mut earlier = vec![None; task.links.len()];
    let mut next_link = 0;
    for pair in task.layers.windows(2) {
        // A Fenwick tree over the nodes of the next layer, for the heaviest chain that ends above each.
        heaviest.clear();
        heaviest.resize(pair[1].len() + 1, Chain::default());
        for node in pair[0].clone() {
            let links = next_link
                ..next_link + task.links[next_link..].iter().take_while(|link| link.from == node).count();
            next_link = links.end;
            for index in links.clone() {
                let above = heaviest_within(&heaviest, task.links[index].to - pair[1].start);
                chains[index] =
                    Chain { weight: above.weight + weight(&task.links[index]), last: Some(index) };
                earlier[index] = above.last;
            }
            links
                .for_each(|index| record(&mut heaviest, task.links[index].to - pair[1].start, chains[index]));
        }
        for index in
            std::iter::successors(heaviest_within(&heaviest, pair[1].len()).last, |&index| earlier[index])
        {
            blocks.append(&task.links[index], task.links[index].to);
        }
    }
    blocks
}

/// Among the chains that end at the first `count` nodes.
fn heaviest_within(tree: &[Chain], mut count: usize) -> Chain {
    let mut best = Chain::default();
    while count > 0 {
        best = if tree[count].weight > best.weight { tree[count] } else { best };
        count &= count - 1;
    }
    best
}

fn record(tree: &mut [Chain], place: usize, chain: Chain) {
    let mut count = place + 1;
    while let Some(best) = tree.get_mut(count) {
        *best = if chain.weight > best.weight { chain } else { *best };
        count += count & count.wrapping_neg();
    }
}
