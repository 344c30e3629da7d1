# `make lab` opens JupyterLab on the tour, `make test` runs the tests, and `make wheel` writes the wheels to dist/.
# Each sets up what it needs.
# Builds and the Python environment are kept outside the checkout, where every clone shares them.

CACHE := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/gorenstein
export CARGO_TARGET_DIR ?= $(CACHE)/target
VENV ?= $(CACHE)/venv
export PATH := $(VENV)/bin:$(PATH):$(HOME)/.cargo/bin
export GORENSTEIN_BIN := $(CARGO_TARGET_DIR)/release
# rust-analyzer reads CI when it is compiled, so a change in that variable would rebuild all of it.
unexport CI
export NODE_PATH := $(CACHE)/katex/node_modules
LAB_FLAGS ?= $(if $(filter 0,$(shell id -u)),--allow-root)
SPEC := $(VENV)/share/jupyter/kernels/gorenstein
# The kernel takes the crate from this checkout, so that it is compiled once for the command and the notebooks.
KERNEL := --release --locked -p gorenstein-kernel --features checkout
CRATE := --release --locked -p gorenstein
# The tests of a file share a kernel, so each file stays in one process.
PYTEST := python3 -m pytest -n 2 --dist loadfile

.PHONY: lab test test-rust test-python test-deployment lint command kernel bench bench-kernel rust venv python-tools test-tools
.PHONY: notebooks katex jupyterlab wheel
.NOTPARALLEL:

# The first build takes minutes, in which the notebooks can be read. Until it ends, a stand-in answers for the kernel.
lab: rust jupyterlab
	@setup/provide kernel
	@jupyter trust notebooks/*.ipynb >/dev/null
	@if test -x "$(SPEC)/gorenstein-kernel"; then $(MAKE) kernel || exit; else \
		mkdir -p "$(SPEC)" && cp setup/stand-in/*.* "$(SPEC)" || exit; \
		echo "JupyterLab opens now, and cells can run once the kernel has been built."; \
		$(MAKE) kernel & trap "kill $$! 2>/dev/null" EXIT; trap exit INT TERM; fi; \
	jupyter lab $(LAB_FLAGS) --ServerApp.root_dir=notebooks notebooks/tour.ipynb

wheel: command kernel
	@python3 -m pip install --quiet -r wheels/requirements.txt
	python3 wheels/assemble.py "$(SPEC)" "$(GORENSTEIN_BIN)/gorenstein" dist

# Runs the notebooks, and saves the outputs that have changed.
notebooks: kernel python-tools
	python3 tests/notebooks.py

test: test-tools test-rust test-python

# The unit tests need a build of the crate of their own, which is not worth optimizing.
test-rust: rust
	cargo test $(CRATE) --lib --config profile.release.package.gorenstein.opt-level=0
	cargo test $(CRATE) --test '*'
	cargo test $(CRATE) --doc
	cargo test $(KERNEL)

test-python: command kernel python-tools katex
	$(PYTEST) -m "not deployment" $(PYTEST_FLAGS)

# The wheels, JupyterHub and `cargo install`. These make and remove two system users, so they need root.
test-deployment: wheel python-tools
	@setup/provide deployment
	$(PYTEST) -m deployment $(PYTEST_FLAGS)

# Clippy also compiles core/tests/released, which fails if a released item has changed.
# `cargo clippy` would compile rust-analyzer a second time. As cargo's wrapper, it reuses the build.
lint: rust python-tools
	cargo fmt --all --check
	cargo clippy --release --locked -p gorenstein -p gorenstein-notebook -p gorenstein-benchmarks --all-targets -- -D warnings
	RUSTC_WORKSPACE_WRAPPER=clippy-driver CLIPPY_ARGS=-Dwarnings cargo build $(KERNEL) --all-targets
	RUSTDOCFLAGS=-Dwarnings cargo doc $(CRATE) --no-deps
	for feature in "" figures export command; do \
		cargo clippy $(CRATE) --no-default-features --features "$$feature" -- -D warnings || exit; done
	@crates=$$(cargo tree --locked -p gorenstein --no-default-features -e normal,build --prefix none | cut -d' ' -f1,2 | sort -u | wc -l); \
		echo "The mathematics alone compiles $$crates crates."; test "$$crates" -lt 35
	ruff format --check
	ruff check
	mypy
	python3 -m pytest -q tests/test_layers.py

command: rust
	cargo build $(CRATE)

kernel: rust venv
	@setup/provide kernel
	@test -e "$(GORENSTEIN_BIN)/gorenstein-kernel" || \
		echo "Building the kernel. It includes rust-analyzer, so this takes about 7 minutes on two cores, once."
	cargo build $(KERNEL)
	"$(GORENSTEIN_BIN)/gorenstein-kernel" install --sys-prefix

bench: rust venv
	@python3 -m pip install --quiet -r benchmarks/requirements.txt
	@python3 benchmarks/peers.py $(BENCH_FLAGS)

bench-kernel: command kernel python-tools
	@python3 benchmarks/kernel.py $(BENCH_FLAGS)

# Cargo judges our crates by the times of their files, so it would trust a build of another checkout.
rust:
	@command -v cargo >/dev/null || { echo "Rust is missing: install it with rustup."; exit 1; }
	@setup/provide build
	@mkdir -p "$(CARGO_TARGET_DIR)"
	@test "$$(cat "$(CARGO_TARGET_DIR)/checkout" 2>/dev/null)" = "$(CURDIR)" || \
		{ find benchmarks core kernel -name '*.rs' -not -path '*/target/*' -exec touch {} +; echo "$(CURDIR)" >"$(CARGO_TARGET_DIR)/checkout"; }

venv:
	@setup/provide build
	@test -x "$(VENV)/bin/pip" || { echo "Making a Python environment in $(VENV)."; python3 -m venv --clear "$(VENV)"; }

jupyterlab: venv
	@test -x "$(VENV)/bin/jupyter-lab" || { echo "Installing JupyterLab."; python3 -m pip install --quiet jupyterlab; }

katex:
	@test -d "$(NODE_PATH)/katex" || { echo "Installing KaTeX."; npm install --silent --prefix "$(CACHE)/katex" katex@0.19; }

python-tools: venv
	@cmp -s tests/requirements.txt "$(VENV)/requirements.txt" || { echo "Installing Python packages for the tests."; \
		python3 -m pip install --quiet -r tests/requirements.txt && cp tests/requirements.txt "$(VENV)"; }

# Other programs check our results.
test-tools:
	@setup/provide build kernel test
