//! Pipelines, templates, the page and the sample are embedded, so a change in them must rebuild the crate.

fn main() {
    println!("cargo::rerun-if-changed=pipelines");
    println!("cargo::rerun-if-changed=templates");
    println!("cargo::rerun-if-changed=page");
    println!("cargo::rerun-if-changed=samples/house");
}
