//! Packs each layer tightly and centres it. No drawing is lower, but few edges are straight.
//!
//! Source: Petrat 2014, ch. 4, where it is the baseline. Cost: O(n).

use super::PlacementTask;

pub(super) fn place(task: &PlacementTask) -> Vec<f64> {
    let mut ys = Vec::with_capacity(task.nodes.len());
    for layer in task.layers.iter().filter(|layer| !layer.is_empty()) {
        let nodes = &task.nodes[layer.clone()];
        let distances = nodes.iter().map(|node| node.distance.unwrap_or(node.below));
        let height = nodes[0].above + distances.clone().sum::<f64>();
        let mut y = nodes[0].above - height / 2.0;
        for distance in distances {
            ys.push(y);
            y += distance;
        }
    }
    ys
}
