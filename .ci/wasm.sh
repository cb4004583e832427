# What the scripts that build WebAssembly share: one toolchain and one target folder. Source it in the repository's root.

export CARGO_TARGET_DIR=$PWD/target/wasm

if [[ ! -d $(rustc --print target-libdir --target wasm32-unknown-unknown) ]]; then
    if command -v micromamba >/dev/null; then
        declare -r toolchain=${MIMICO_WASM_TOOLCHAIN:-$PWD/target/wasm-toolchain}
        if [[ ! -d $toolchain/lib/rustlib/wasm32-unknown-unknown ]]; then
            echo "Installing Rust for WebAssembly from conda-forge into $toolchain" >&2
            micromamba create --yes --quiet --prefix "$toolchain" --channel conda-forge \
                rust=1.96 rust-std-wasm32-unknown-unknown=1.96
        fi
        export PATH=$toolchain/bin:$PATH
    else
        rustup target add wasm32-unknown-unknown
    fi
fi
