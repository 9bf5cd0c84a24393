# shellcheck shell=bash
# Finds or installs what `./run` needs. Downloaded tools live in the user's cache.

TRUNK_VERSION=0.21.14
BINDGEN_VERSION=0.2.130
WASM=wasm32-unknown-unknown
TOOLS="${XDG_CACHE_HOME:-$HOME/.cache}/gradeline"
PATH="$TOOLS/bin:$PWD/node_modules/.bin:$PATH:$HOME/.cargo/bin"

say() { printf '\033[1m==> %s\033[0m\n' "$*" >&2; }
die() { say "$*"; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }

apt_install() {
  have apt-get || die "Install these with your package manager, then run this again: $*"
  local sudo=()
  [ "$(id -u)" = 0 ] || sudo=(sudo)
  say "Installing Debian packages: $*"
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

need_rust() {
  have cargo || die "Gradeline needs Rust: install it from https://rustup.rs and run this again."
  have cc || apt_install build-essential
}

# rustup's minimal profile has neither.
need_linters() {
  need_rust
  if cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1; then return; fi
  say "Adding rustfmt and clippy"
  rustup component add rustfmt clippy || die "The tests need rustfmt and clippy: install them and run this again."
}

need_node_packages() {
  have npm || apt_install nodejs npm
  if ! cmp -s package-lock.json node_modules/.installed; then
    say "Installing the npm packages in package-lock.json"
    npm ci --no-audit --no-fund
    cp package-lock.json node_modules/.installed
  fi
}

# need_cargo_tool COMMAND VERSION CARGO-INSTALL-ARGUMENTS...
need_cargo_tool() {
  local name=$1 version=$2
  shift 2
  if ! "$name" --version 2>/dev/null | grep -qF "$version"; then
    say "Installing $name $version into $TOOLS (a few minutes, once)"
    CARGO_PROFILE_DEV_DEBUG=false CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false \
      cargo install --quiet --debug --root "$TOOLS" "$@"
  fi
}

has_wasm_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM" ]; }
has_debian_rust() { [ -x "$TOOLS/debian/rustc" ] && [ -x "$TOOLS/debian/cargo-clippy" ] && have wasm-ld-22; }

# rustup's target if it can be had; otherwise Debian's Rust, which builds the standard library from source.
need_wasm_target() {
  if has_wasm_target || has_debian_rust; then return; fi
  say "Adding Rust's $WASM target"
  if have rustup && rustup target add "$WASM" 2>/dev/null; then return; fi
  say "rustup could not add it, so Debian's Rust will build for $WASM"
  apt_install rustc-web cargo-web rust-web-src rust-web-clippy lld-22
  mkdir -p "$TOOLS/debian"
  ln -sf /usr/bin/{cargo,rustc,cargo-clippy,clippy-driver} "$TOOLS/debian/"
}

need_build_tools() {
  need_rust
  need_node_packages
  have xz || apt_install xz-utils
  need_wasm_target
  need_cargo_tool trunk "$TRUNK_VERSION" --locked --no-default-features "trunk@$TRUNK_VERSION"
  need_cargo_tool wasm-bindgen "$BINDGEN_VERSION" --bin wasm-bindgen "wasm-bindgen-cli@$BINDGEN_VERSION"
  cargo fetch --locked --quiet
  # With Debian's Rust this also fetches what the standard library needs.
  for_wasm cargo fetch --locked --quiet --target "$WASM"
}

# CHROMIUM and FIREFOX may name browsers that are not on PATH.
need_browsers() {
  local missing=()
  [ -n "${CHROMIUM:-}" ] || have chromium || have chromium-browser || have google-chrome ||
    missing+=(chromium fonts-dejavu-core)
  [ -n "${FIREFOX:-}" ] || have firefox-esr || have firefox || missing+=(firefox-esr)
  have pdftotext || missing+=(poppler-utils)
  [ ${#missing[@]} = 0 ] || apt_install "${missing[@]}"
}

# Runs a command with a toolchain that can build for wasm.
for_wasm() {
  if has_wasm_target; then
    "$@"
  else
    local dir
    dir=$(wasm_target_dir)
    PATH="$TOOLS/debian:$PATH" RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort \
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22 CARGO_TARGET_DIR="$dir" "$@"
  fi
}

# Where wasm builds go. Debian's Rust gets its own folder, or two compilers would keep rebuilding each other's build
# scripts. Ask each time: the answer changes once rustup has added the target.
wasm_target_dir() {
  local dir="${CARGO_TARGET_DIR:-$PWD/target}"
  if has_wasm_target; then echo "$dir"; else echo "$dir/debian"; fi
}
