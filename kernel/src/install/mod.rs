//! Installs the kernel as one self-contained folder: the kernelspec, the library and a compiler.
//!
//! Each build has a subfolder of its own. A kernel that is running when another build is installed
//! thus finds its files gone, and never compiles a cell against a library that it has not loaded.

mod library;
mod location;
mod outline;
mod toolchain;

use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, io};

use anyhow::{Context, Result, bail, ensure};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use self::library::Sources;
pub use self::location::Location;
use self::toolchain::Toolchain;

/// The files under `embedded/`.
const EMBEDDED: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/embedded.rs"));
const RECORD: &str = "installation.json";
const EVCXR_VERSION: &str = "0.22.0";

/// One installed build.
#[derive(Clone, Deserialize, Serialize)]
pub struct Installation {
    #[serde(skip)]
    folder: PathBuf,
    /// What `rustc -vV` printed.
    rustc: String,
    /// The folder of rustc and cargo, from this one.
    tools: PathBuf,
    /// A digest of the library's sources and of the versions of its dependencies.
    sources: String,
    /// The command that installs here again.
    command: String,
}

impl Installation {
    /// The installation that this program is part of.
    pub fn current() -> Result<Self> {
        let program = env::current_exe()?.canonicalize()?;
        Self::open(program.parent().unwrap_or(&program)).context(
            "this copy of the kernel is not installed: run `gorenstein-kernel install`, and let Jupyter start it",
        )
    }

    fn open(folder: &Path) -> Result<Self> {
        let record =
            fs::read(folder.join(RECORD)).with_context(|| format!("cannot read {RECORD} in {}", folder.display()))?;
        Ok(Self { folder: folder.to_owned(), ..serde_json::from_slice(&record)? })
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    pub fn kernel(&self) -> PathBuf {
        self.folder.join("gorenstein-kernel")
    }

    fn libraries(&self) -> PathBuf {
        self.folder.join("lib")
    }

    pub fn worker(&self) -> PathBuf {
        self.libraries().join(library::WORKER)
    }

    pub fn tool(&self, name: &str) -> PathBuf {
        self.folder.join(&self.tools).join(name)
    }

    /// The outline of a crate, or of `std` and the crates beneath it.
    pub fn outline(&self, name: &str) -> PathBuf {
        self.folder.join("outline").join(name)
    }

    fn rustc_field(&self, name: &str) -> &str {
        self.rustc.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": ")).unwrap_or_default()
    }

    pub fn rust_version(&self) -> &str {
        self.rustc_field("release")
    }

    pub fn host(&self) -> &str {
        self.rustc_field("host")
    }

    /// A name and a value a line, for `versions()`.
    pub fn versions(&self) -> String {
        let version = env!("CARGO_PKG_VERSION");
        let (sources, rust, host) = (&self.sources, self.rust_version(), self.host());
        format!("gorenstein={version}\nsources={sources}\nrustc={rust}\nevcxr={EVCXR_VERSION}\nplatform={host}")
    }

    /// The arguments with which rustc finds the library.
    pub fn externs(&self) -> [OsString; 3] {
        let argument = |flag: &str, path: PathBuf| OsString::from_iter([flag.as_ref(), path.as_os_str()]);
        [
            argument("-Ldependency=", self.libraries()),
            argument("--extern=gorenstein=", self.libraries().join("libgorenstein.rmeta")),
            argument("--extern=gorenstein_notebook=", self.libraries().join(library::shared_name())),
        ]
    }

    pub fn remedy(&self) -> String {
        format!("run `{}`, then restart the kernel", self.command)
    }

    /// Checks that the compiler is still the one that built the library.
    pub fn verify(&self) -> Result<()> {
        ensure!(self.folder.exists(), "the kernel has been removed, or installed again, since it started");
        let now = toolchain::identity(&self.tool("rustc"))?;
        let name = |identity: &str| identity.lines().next().unwrap_or_default().to_owned();
        ensure!(
            now == self.rustc,
            "the library was built by {}, but the compiler is now {}",
            name(&self.rustc),
            name(&now)
        );
        Ok(())
    }

    /// Has the installed program run a cell.
    fn check(&self) -> Result<()> {
        let checked = output(Command::new(self.kernel()).arg("check").current_dir(&self.folder));
        checked.map(drop).context("the kernel cannot run a cell")
    }
}

/// Installs, building `library` in the place of the embedded crate if it is given.
pub fn install(location: &Location, library: Option<&Path>) -> Result<()> {
    // SAFETY: the call has no preconditions. A shared installation must be readable by all.
    unsafe { libc::umask(0o022) };
    let spec = location.kernelspec()?;
    let toolchain = Toolchain::find()?;
    let standard_library = toolchain.standard_library()?;
    let sources = Sources::gather(library)?;
    let program = env::current_exe()?;

    fs::create_dir_all(&spec).with_context(|| format!("cannot make {}", spec.display()))?;
    let lock = File::open(&spec)?;
    lock.lock()?;
    let mut digest = Sha256::new_with_prefix(sources.digest()).chain_update(&toolchain.identity);
    digest.update(fs::read(&program)?);
    let folder = spec.join(format!("build-{}", &hex::encode(digest.finalize())[..12]));

    if Installation::open(&folder).and_then(|installed| installed.check()).is_err() {
        let staging = tempfile::Builder::new().prefix("build-").tempdir_in(&spec);
        let staging = staging.with_context(|| format!("cannot write in {}", spec.display()))?;
        let installation = Installation {
            folder: staging.path().to_owned(),
            rustc: toolchain.identity.clone(),
            tools: toolchain.keep(staging.path())?,
            sources: sources.digest(),
            command: format!("gorenstein-kernel install {}", location.arguments()),
        };
        eprintln!("Building the library for notebooks. The first time, this takes a few minutes.");
        sources.build(&toolchain, &installation.libraries())?;
        eprintln!("Indexing the library, and Rust's own from {}.", standard_library.display());
        outline::standard_library(&standard_library, &installation.outline("std"))?;
        sources.outline(&installation)?;
        fs::copy(&program, installation.kernel())?;
        fs::write(staging.path().join(RECORD), serde_json::to_vec_pretty(&installation)?)?;
        open_to_all(staging.path())?;
        eprintln!("Running a cell.");
        installation.check()?;
        remove(&folder)?;
        fs::rename(staging.path(), &folder)?;
    }
    register(&spec, &Installation::open(&folder)?)?;
    for entry in fs::read_dir(&spec)? {
        let entry = entry?;
        if entry.file_name().as_encoded_bytes().starts_with(b"build-") && entry.path() != folder {
            remove(&entry.path())?;
        }
    }
    println!("Installed the kernel `gorenstein` in {}", spec.display());
    Ok(())
}

fn register(spec: &Path, installation: &Installation) -> Result<()> {
    for (name, content) in
        EMBEDDED.iter().filter_map(|(name, content)| Some((name.strip_prefix("kernelspec/")?, content)))
    {
        let mut content = content.to_vec();
        if name == "kernel.json" {
            let mut fields: Value = serde_json::from_slice(&content)?;
            fields["argv"][0] = json!(installation.kernel().to_str().context("the path is not UTF-8")?);
            content = serde_json::to_vec_pretty(&fields)?;
        }
        fs::write(spec.join(name), content)?;
    }
    Ok(())
}

/// Copies keep the modes of their originals, which may have been private.
fn open_to_all(folder: &Path) -> Result<()> {
    use std::os::unix::fs::PermissionsExt;
    for entry in walkdir::WalkDir::new(folder) {
        let entry = entry?;
        let mode = entry.metadata()?.permissions().mode() & 0o777;
        let wanted = if mode & 0o100 == 0 { 0o644 } else { 0o755 };
        if mode != wanted {
            fs::set_permissions(entry.path(), fs::Permissions::from_mode(wanted))?;
        }
    }
    Ok(())
}

fn remove(folder: &Path) -> Result<()> {
    match fs::remove_dir_all(folder) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => bail!("cannot remove {}: {error}", folder.display()),
        _ => Ok(()),
    }
}

pub fn uninstall(location: &Location) -> Result<()> {
    let spec = location.kernelspec()?;
    ensure!(spec.is_dir(), "no kernel is installed in {}", spec.display());
    remove(&spec)?;
    println!("Removed {}", spec.display());
    if let Some(cache) = library::cache().ok().filter(|cache| cache.is_dir()) {
        println!("The build cache in {} is left, and may be deleted.", cache.display());
    }
    Ok(())
}

/// Checks each installation in the given place, or in all the usual ones.
pub fn doctor(location: &Location) -> Result<()> {
    let candidates = location.candidates()?;
    let specs: Vec<_> = candidates.iter().filter(|spec| spec.join("kernel.json").exists()).collect();
    let searched: Vec<_> = candidates.iter().map(|spec| spec.display().to_string()).collect();
    ensure!(
        !specs.is_empty(),
        "no kernel is installed in {}\nhelp: run `gorenstein-kernel install`",
        searched.join(" or ")
    );
    for spec in specs {
        println!("Kernel in {}", spec.display());
        let installation =
            registered(spec).context("the installation is incomplete: run `gorenstein-kernel install` again")?;
        installation.versions().lines().for_each(|line| println!("  {}", line.replacen('=', " ", 1)));
        if let Err(error) = installation.verify().and_then(|()| installation.check()) {
            let (cause, remedy) = (format!("{error:#}"), installation.remedy());
            bail!(if cause.contains(&remedy) { cause } else { format!("{cause}\nhelp: {remedy}") });
        }
        println!("  It compiles and runs a cell.");
    }
    Ok(())
}

fn registered(spec: &Path) -> Result<Installation> {
    let fields: Value = serde_json::from_slice(&fs::read(spec.join("kernel.json"))?)?;
    Installation::open(
        fields["argv"][0].as_str().and_then(|path| Path::new(path).parent()).context("it names no program")?,
    )
}

/// What a command prints, if it succeeds.
fn output(command: &mut Command) -> Result<String> {
    let program = Path::new(command.get_program()).display().to_string();
    let output = command.output().with_context(|| format!("cannot run {program}"))?;
    ensure!(output.status.success(), "{program} failed: {}", String::from_utf8_lossy(&output.stderr).trim());
    Ok(String::from_utf8(output.stdout)?.trim_end().to_owned())
}

fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))
        .and_then(|()| fs::write(path, content))
        .with_context(|| format!("cannot write {}", path.display()))
}
