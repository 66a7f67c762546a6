//! `cargo xtask tidy`: the invariants of docs/architecture.md that a program can check.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
};

use crate::{
    LAYERS, Result,
    circles::{Module, circles},
    package, root,
    shell::{Run, command},
};

const KEYWORD: &str = "unsafe";
const KERNELS: &str = "crates/galois/src/kernels";
/// What only the top layer may depend on; the first four only for the command.
pub const TOP_DEPENDENCIES: [&str; 8] =
    ["clap", "indicatif", "plotters", "signal-hook", "rayon", "serde", "serde_json", "toml"];
const FOLDERS: [&str; 8] =
    ["crates/", "fixtures/", "docs/", "benches/", "xtask/", "fuzz/", ".ci/", ".cargo/"];

pub fn tidy() -> Result {
    let metadata: serde_json::Value = serde_json::from_str(
        &command(root(), "cargo", "metadata --no-deps --format-version 1").read()?,
    )?;
    let mut faults = Vec::new();
    for package in metadata["packages"]
        .as_array()
        .ok_or("cargo lists no packages")?
        .iter()
        .filter(|package| package["publish"].is_null())
    {
        let dependencies = package["dependencies"]
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(|dependency| dependency["name"].as_str());
        faults.extend(layering_faults(
            package["name"].as_str().unwrap_or_default(),
            &dependencies.collect::<Vec<_>>(),
        ));
    }
    for file in files(root())? {
        let name = file.strip_prefix(root())?;
        match file.extension().and_then(|extension| extension.to_str()) {
            Some("rs")
                if !name.starts_with(KERNELS)
                    && uses_keyword(&fs::read_to_string(&file)?, name) =>
            {
                faults.push(format!("{}: `unsafe` belongs in {KERNELS}", name.display()));
            }
            Some("md") => faults.extend(
                missing(&fs::read_to_string(&file)?, &file)
                    .into_iter()
                    .map(|path| format!("{}: {path} does not exist", name.display())),
            ),
            _ => {}
        }
    }
    for entry in fs::read_dir(root().join("crates"))? {
        faults.extend(import_circles(&entry?.path().join("src"))?);
    }
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
}

fn import_circles(source_folder: &Path) -> Result<Vec<String>> {
    let mut sources = BTreeMap::new();
    for file in files(source_folder)?.iter().filter(|file| file.extension() == Some("rs".as_ref()))
    {
        let path = file.strip_prefix(source_folder)?.with_extension("");
        let names = path.iter().map(|name| name.to_string_lossy().into_owned());
        let module = names.filter(|name| name != "mod" && name != "lib").collect();
        sources.insert(module, fs::read_to_string(file)?);
    }
    let fault = |circle: BTreeSet<&Module>| {
        let names: Vec<String> = circle.iter().map(|module| module.join("::")).collect();
        format!(
            "{}: these modules import one another: {}",
            source_folder.display(),
            names.join(", ")
        )
    };
    Ok(circles(&sources).into_iter().map(fault).collect())
}

fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if !path.is_dir() {
            found.push(path);
        } else if !["target", ".git", ".venv", "corpus"].iter().any(|name| path.ends_with(name)) {
            found.extend(files(&path)?);
        }
    }
    Ok(found)
}

fn layering_faults(name: &str, dependencies: &[&str]) -> Vec<String> {
    let level = |name: &str| LAYERS.iter().position(|layer| package(layer) == name);
    let Some(own) = level(name) else {
        return vec![format!("{name} is not in the list of layers")];
    };
    let is_top = name == "agcode";
    let is_forbidden =
        |other: &&&str| level(other) >= Some(own) || (!is_top && TOP_DEPENDENCIES.contains(other));
    dependencies
        .iter()
        .filter(is_forbidden)
        .map(|other| format!("{name} may not depend on {other}"))
        .collect()
}

/// Whether formatted code uses the keyword, or switches its lint anywhere but where the kernels are declared.
fn uses_keyword(source: &str, name: &Path) -> bool {
    let switch = (name != Path::new("crates/galois/src/lib.rs")).then_some("_code");
    let uses = [" {", " fn", " impl", " trait", " extern", "("].into_iter().chain(switch);
    let code = || source.lines().flat_map(|line| line.split("//").next());
    uses.map(|rest| format!("{KEYWORD}{rest}")).any(|used| code().any(|line| line.contains(&used)))
}

/// The links of a page, its paths in backticks, and the `item` of each `path::item`, that lead nowhere.
fn missing(text: &str, page: &Path) -> Vec<String> {
    let prose = || text.split("```").step_by(2);
    let links = prose()
        .flat_map(|prose| prose.split("](").skip(1))
        .filter_map(|rest| rest.split([')', '#']).next());
    let broken = links.filter(|link| {
        !link.is_empty() && !link.contains("://") && !page.with_file_name(link).exists()
    });
    let quoted = prose()
        .flat_map(|prose| prose.split('`').skip(1).step_by(2))
        .filter(|quoted| FOLDERS.iter().any(|folder| quoted.starts_with(folder)));
    let exists = |quoted: &str| match quoted.split_once("::") {
        Some((path, item)) => fs::read_to_string(root().join(path))
            .is_ok_and(|source| source.contains(&format!("fn {item}"))),
        None => root().join(quoted).exists(),
    };
    broken.chain(quoted.filter(|quoted| !exists(quoted))).map(String::from).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_check_finds_its_fault() {
        assert_eq!(
            layering_faults(
                "agcode-curves",
                &["agcode-galois", "agcode-codes", "thiserror", "clap"]
            )
            .len(),
            2
        );
        assert_eq!(layering_faults("agcode-new", &[]).len(), 1);

        assert!(uses_keyword(&format!("fn f() {{ {KEYWORD} {{}} }}"), Path::new("a.rs")));
        assert!(uses_keyword(&format!("#![allow({KEYWORD}_code)]"), Path::new("a.rs")));
        assert!(!uses_keyword(&format!("// {KEYWORD}"), Path::new("a.rs")));
        let page = "[a](Cargo.toml) [b](gone.md#x) `xtask/src/tidy.rs::files` `xtask/src/tidy.rs::absent` `docs/gone`";
        assert_eq!(
            missing(page, &root().join("README.md")),
            ["gone.md", "xtask/src/tidy.rs::absent", "docs/gone"]
        );
    }
}
