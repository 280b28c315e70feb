//! The schema lets no Feature stand inside a CgPoint, so exporters put them beside their points.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Node;

/// More Features than this in one group are those of separate points, and not shared by all.
const MOST_SHARED: usize = 16;

impl Node<'_> {
    /// A Feature's code or name. The Moscow-region authority knows its Features by name.
    pub fn set_name(&self) -> Option<&str> {
        let name = self.attribute("name");
        name.filter(|name| name.starts_with("МОГЭ_")).or(self.attribute("code")).or(name)
    }
}

/// Moves Features into the points that they describe. Those of no certain point stay.
pub(super) fn hand_to_points(node: &mut Node) {
    if node.tag == "CgPoints" {
        hand_by_reference(node);
        hand_by_position(node);
    }
    node.children.iter_mut().for_each(hand_to_points);
    if node.tag == "CgPoints" && has_points(node) {
        let names: FxHashSet<_> = node.all("Feature").map(Node::set_name).collect();
        if names.len() == node.all("Feature").count() && names.len() <= MOST_SHARED {
            let shared: Vec<Node> =
                node.children.extract_if(.., |child| child.tag == "Feature").collect();
            share(node, &shared);
        }
    }
}

fn has_points(group: &Node) -> bool {
    group.child("CgPoint").is_some() || group.all("CgPoints").any(has_points)
}

/// A point names its Feature in `featureRef`, or else has the same name.
fn hand_by_reference(group: &mut Node) {
    let reference = |point: &Node| {
        let name = point.attribute("featureRef").or(point.attribute("name"));
        name.filter(|_| point.tag == "CgPoint").map(str::to_owned)
    };
    let mut features: FxHashMap<String, Vec<Node>> =
        group.children.iter().filter_map(reference).map(|name| (name, Vec::new())).collect();
    for child in std::mem::take(&mut group.children) {
        let name = child.attribute("name").filter(|_| child.tag == "Feature");
        match name.and_then(|name| features.get_mut(name)) {
            Some(named) => named.push(child),
            None => group.children.push(child),
        }
    }
    for point in &mut group.children {
        point.children.extend(reference(point).iter().flat_map(|name| features[name].clone()));
    }
}

/// Where points and Features alternate, each Feature follows its point.
fn hand_by_position(group: &mut Node) {
    let tags = || group.children.iter().map(|child| child.tag);
    let from_first_point = tags().skip_while(|tag| *tag != "CgPoint");
    if !from_first_point.skip_while(|tag| *tag != "Feature").any(|tag| tag == "CgPoint")
        || tags().next() == Some("Feature")
    {
        return;
    }
    for child in std::mem::take(&mut group.children) {
        match group.children.last_mut() {
            Some(point) if point.tag == "CgPoint" && child.tag == "Feature" => {
                point.children.push(child);
            }
            _ => group.children.push(child),
        }
    }
}

/// A point's own Feature outranks its group's of the same name.
fn share<'a>(node: &mut Node<'a>, features: &[Node<'a>]) {
    if node.tag != "CgPoint" {
        return node.children.iter_mut().for_each(|child| share(child, features));
    }
    for feature in features {
        if node.all("Feature").all(|own| own.set_name() != feature.set_name()) {
            node.children.push(feature.clone());
        }
    }
}
