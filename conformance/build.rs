//! Rebuilds the crate when the cases that it embeds change.

fn main() {
    println!("cargo::rerun-if-changed=cases");
}
