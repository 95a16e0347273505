//! Rebuilds the crate when the book that it embeds changes.

fn main() {
    println!("cargo::rerun-if-changed=book");
}
