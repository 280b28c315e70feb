//! Pipelines and templates are embedded, so a change in them must rebuild the crate.

fn main() {
    println!("cargo::rerun-if-changed=pipelines");
    println!("cargo::rerun-if-changed=templates");
}
