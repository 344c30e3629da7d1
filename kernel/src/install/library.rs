//! Builds the crate and the notebook's runtime as one optimized shared library, and the worker.

use std::collections::BTreeMap;
use std::env::consts::DLL_SUFFIX;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, str};

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use sha2::{Digest, Sha256};
use toml::{Table, toml};

use super::toolchain::Toolchain;
use super::{EMBEDDED, Installation, outline, write};

pub const WORKER: &str = "gorenstein-worker";

pub fn shared_name() -> String {
    format!("libgorenstein_notebook{DLL_SUFFIX}")
}

pub fn cache() -> Result<PathBuf> {
    let given = env::var_os("XDG_CACHE_HOME").filter(|given| !given.is_empty()).map(PathBuf::from);
    let usual = || dirs::home_dir().map(|home| home.join(".cache"));
    Ok(given.or_else(usual).context("there is no home folder to build in: set XDG_CACHE_HOME")?.join("gorenstein"))
}

/// A cargo workspace, by relative path.
pub struct Sources(BTreeMap<String, Vec<u8>>);

impl Sources {
    pub fn gather(library: Option<&Path>) -> Result<Self> {
        let embedded = EMBEDDED.iter().filter(|(name, _)| !name.starts_with("kernelspec/"));
        let mut sources = Self(embedded.map(|(name, content)| (name.to_string(), content.to_vec())).collect());
        if let Some(library) = library {
            sources.0.retain(|name, _| !name.starts_with("library/"));
            for entry in ["Cargo.toml", "src"].into_iter().flat_map(|part| walkdir::WalkDir::new(library.join(part))) {
                let path = entry.with_context(|| format!("{} is not a crate", library.display()))?.into_path();
                if path.is_file() {
                    sources.0.insert(format!("library/{}", path.strip_prefix(library)?.display()), fs::read(path)?);
                }
            }
        }
        // The repository's own manifest is kept, and with it the profile that builds the command.
        sources.edit("Cargo.toml", |manifest| {
            manifest.get_mut("workspace")?.as_table_mut()?.extend(toml! { members = ["library", "runtime", "worker"] });
            Some(())
        })?;
        sources.edit("library/Cargo.toml", |manifest| {
            manifest.retain(|key, _| !["bench", "test", "example", "dev-dependencies"].contains(&key));
            manifest.get_mut("package")?.as_table_mut()?.remove("readme");
            Some(())
        })?;
        sources.edit("runtime/Cargo.toml", |manifest| {
            manifest.extend(toml! { lib = { crate-type = ["dylib"] } });
            *manifest.get_mut("dependencies")?.get_mut("gorenstein")?.get_mut("path")? = "../library".into();
            Some(())
        })?;
        let worker = toml! {
            package = { name = WORKER, edition = "2024" }
            dependencies = { gorenstein-notebook = { path = "../runtime" } }
        };
        let main = "fn main() -> std::io::Result<()> { gorenstein_notebook::worker::main() }";
        sources.0.insert("worker/Cargo.toml".to_owned(), worker.to_string().into());
        sources.0.insert("worker/src/main.rs".to_owned(), main.into());
        Ok(sources)
    }

    fn edit(&mut self, name: &str, change: impl FnOnce(&mut Table) -> Option<()>) -> Result<()> {
        let content = self.0.get_mut(name).with_context(|| format!("{name} is missing"))?;
        let mut manifest = str::from_utf8(content)?.parse()?;
        change(&mut manifest).with_context(|| format!("{name} has an unknown form"))?;
        *content = manifest.to_string().into();
        Ok(())
    }

    pub fn digest(&self) -> String {
        let add = |digest: Sha256, (name, content)| digest.chain_update(name).chain_update(Sha256::digest(content));
        hex::encode(self.0.iter().fold(Sha256::new(), add).finalize())[..16].to_owned()
    }

    /// Writes only what differs, since cargo judges by the time of a file.
    fn unpack(&self, folder: &Path) -> Result<()> {
        for entry in walkdir::WalkDir::new(folder) {
            let path = entry?.into_path();
            if path.is_file() && !self.0.contains_key(&*path.strip_prefix(folder)?.to_string_lossy()) {
                fs::remove_file(path)?;
            }
        }
        let differs =
            |(name, content): &(&String, &Vec<u8>)| fs::read(folder.join(name)).ok().as_ref() != Some(content);
        self.0.iter().filter(differs).try_for_each(|(name, content)| write(&folder.join(name), content))
    }

    /// Builds, and copies to `libraries` all that rustc and the worker need.
    pub fn build(&self, toolchain: &Toolchain, libraries: &Path) -> Result<()> {
        let target = env::var_os("CARGO_TARGET_DIR")
            .map_or_else(|| Ok(cache()?.join("target")), |given| anyhow::Ok(given.into()))?;
        // The sources lie beside their build, so that no other copy of them can be mistaken for it.
        let target = std::path::absolute(target)?;
        let folder = target.join("notebook-sources");
        fs::create_dir_all(&folder).with_context(|| format!("cannot make {}", folder.display()))?;
        let lock = File::open(&folder)?;
        lock.lock()?;
        self.unpack(&folder)?;

        let origin = if cfg!(target_os = "macos") { "@loader_path" } else { "$ORIGIN" };
        let build = Command::new(&toolchain.cargo)
            .args(["rustc", "--release", "--package", WORKER, "--message-format=json-render-diagnostics"])
            // Link-time optimization cannot make a shared Rust library.
            .args(["--config", "profile.release.lto=false", "--", &format!("-Clink-arg=-Wl,-rpath,{origin}")])
            .env("CARGO_TARGET_DIR", &target)
            .env("RUSTC", &toolchain.rustc)
            .current_dir(&folder)
            .stderr(Stdio::inherit())
            .output()?;
        ensure!(build.status.success(), "cargo could not build the library: see above");

        fs::create_dir_all(libraries)?;
        let copy = |from: &Path, name: &std::ffi::OsStr| {
            fs::copy(from, libraries.join(name)).with_context(|| format!("cannot copy {}", from.display()))
        };
        for message in
            str::from_utf8(&build.stdout)?.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok())
        {
            let name = message["target"]["name"].as_str().unwrap_or_default();
            for file in message["filenames"].as_array().into_iter().flatten().filter_map(Value::as_str) {
                // The code of every crate is in the shared library, so rustc needs only their metadata.
                let is_metadata = file.ends_with(".rmeta");
                if name == "gorenstein" && is_metadata {
                    copy(file.as_ref(), "libgorenstein.rmeta".as_ref())?;
                } else if is_metadata || file.ends_with(DLL_SUFFIX) || file.ends_with(WORKER) {
                    copy(file.as_ref(), Path::new(file).file_name().unwrap_or_default())?;
                }
            }
        }
        for entry in fs::read_dir(&toolchain.libraries)? {
            let entry = entry?;
            if entry.file_name().to_str().is_some_and(|name| name.starts_with("libstd-") && name.ends_with(DLL_SUFFIX))
            {
                copy(&entry.path(), &entry.file_name())?;
            }
        }
        Ok(())
    }

    pub fn outline(&self, installation: &Installation) -> Result<()> {
        for (prefix, name) in [("library/", "gorenstein"), ("runtime/", "gorenstein_notebook")] {
            for (path, content) in self.0.iter().filter(|(path, _)| path.ends_with(".rs")) {
                if let Some(path) = path.strip_prefix(prefix) {
                    write(&installation.outline(name).join(path), outline::of(str::from_utf8(content)?, true))?;
                }
            }
        }
        Ok(())
    }
}
