//! Lists the catalogues in `locales/`, so that a new language needs no change to the code.

use std::{env, error::Error, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=locales");
    let mut tags = Vec::new();
    for entry in fs::read_dir("locales")? {
        tags.extend(entry?.file_name().to_string_lossy().strip_suffix(".txt").map(str::to_owned));
    }
    // English comes first: it is the default and the fallback.
    tags.sort_by_key(|tag| (tag != "en", tag.clone()));
    let entry = |tag| format!(r#"("{tag}", include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/locales/{tag}.txt"))),"#);
    let entries: String = tags.iter().map(entry).collect();
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("catalogues.rs"), format!("&[{entries}]"))?)
}
