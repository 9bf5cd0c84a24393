#!/usr/bin/env bash
# Builds the engine without the page: scripts/build-engine.sh worker | package
# Trunk asks for the worker (see Trunk.toml), and ./run for the JavaScript package. Both are built for speed.
set -euo pipefail

WASM=wasm32-unknown-unknown
BUILT="${CARGO_TARGET_DIR:-target}/$WASM"

# These flags set aside those of .cargo/config.toml. What is marked #[inline] is inlined as usual, which serves the
# solvers. The rest is held back, and loops are not unrolled, which keeps the download small and is no slower.
build_for_speed() {
  CARGO_ENCODED_RUSTFLAGS="-Cllvm-args=--inline-threshold=20 --unroll-runtime=false" \
    cargo rustc --quiet --locked --target "$WASM" --profile speed "$@"
}

# Browsers compile a few very long functions worse than many short ones, so none is merged into its only caller.
optimise() {
  wasm-opt -O3 --one-caller-inline-max-function-size 0 --enable-bulk-memory --enable-nontrapping-float-to-int --enable-sign-ext --enable-reference-types \
    --enable-multivalue "$1" -o "$1"
}

# bind_worker PROFILE-FOLDER
bind_worker() {
  local bound="$BUILT/$1/worker"
  wasm-bindgen --target no-modules --no-typescript --out-dir "$bound" "$BUILT/$1/gradeline-worker.wasm"
  cat "$bound/gradeline-worker.js" www/worker.js >"$TRUNK_STAGING_DIR/gradeline-worker.js"
  cp "$bound/gradeline-worker_bg.wasm" "$TRUNK_STAGING_DIR/gradeline-worker.wasm"
}

build_worker() {
  if [ "$TRUNK_PROFILE" = release ]; then
    build_for_speed --features worker --bin gradeline-worker
    bind_worker speed
    optimise "$TRUNK_STAGING_DIR/gradeline-worker.wasm"
  else
    # With the page's features the library is compiled once for both.
    cargo build --quiet --target "$WASM" --features app --bin gradeline-worker
    bind_worker debug
  fi
}

build_package() {
  build_for_speed --lib --crate-type cdylib
  rm -rf pkg
  wasm-bindgen --target web --out-dir pkg "$BUILT/speed/gradeline.wasm"
  optimise pkg/gradeline_bg.wasm
  node scripts/npm-package.js
}

case "${1:-}" in
worker) build_worker ;;
package) build_package ;;
*)
  echo "Usage: scripts/build-engine.sh worker | package" >&2
  exit 2
  ;;
esac
