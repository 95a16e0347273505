//! The parts of entity variables that a step has changed.

use indexmap::IndexSet;
use lockstep_kernel::{Entities, EntityChange, same_plain_json, with_stack};
use serde_json::Value as Json;

/// Applies a step's changes, and gives what they come to: each path once, and none whose value is
/// as it was. It costs what the changed parts do, however large the variables are.
pub(super) fn net_changes(entities: &mut Entities, changes: &[EntityChange]) -> Vec<EntityChange> {
    let paths = IndexSet::<_>::from_iter(changes.iter().map(|it| (&*it.rid, &it.path[..])));
    let outermost = paths
        .iter()
        .filter(|(rid, path)| (1..path.len()).all(|end| !paths.contains(&(*rid, &path[..end]))));
    let before =
        Vec::from_iter(outermost.map(|(rid, path)| (*rid, *path, entities.at(rid, path).cloned())));
    changes.iter().for_each(|it| entities.apply(it));
    let mut net = Vec::new();
    for (rid, path, old) in before {
        add_differences(&mut net, rid, &mut path.to_vec(), old.as_ref(), entities.at(rid, path));
    }
    net
}

fn add_differences(
    net: &mut Vec<EntityChange>,
    rid: &str,
    path: &mut Vec<String>,
    old: Option<&Json>,
    new: Option<&Json>,
) {
    match (old, new) {
        (Some(Json::Object(old)), Some(Json::Object(new))) => {
            for key in new.keys().chain(old.keys().filter(|it| !new.contains_key(*it))) {
                path.push(key.clone());
                with_stack(|| add_differences(net, rid, path, old.get(key), new.get(key)));
                path.pop();
            }
        }
        (Some(old), Some(new)) if same_plain_json(old, new) => {}
        (None, None) => {}
        _ => {
            net.push(EntityChange { rid: rid.to_owned(), path: path.clone(), value: new.cloned() })
        }
    }
}
