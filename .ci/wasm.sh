# What the scripts that build WebAssembly share: one toolchain and one target folder. Source it in the repository's root.

source .ci/apt.sh
install_for node nodejs

export MIMICO=${MIMICO:-$PWD/target/debug/mimico}
export CARGO_TARGET_DIR=$PWD/target/wasm

if [[ ! -d $(rustc --print target-libdir --target wasm32-unknown-unknown) ]]; then
    declare -r toolchain=${MIMICO_WASM_TOOLCHAIN:-$PWD/target/wasm-toolchain}
    if [[ ! -d $toolchain/lib/rustlib/wasm32-unknown-unknown ]]; then
        micromamba create --yes --quiet --prefix "$toolchain" --channel conda-forge \
            rust=1.96 rust-std-wasm32-unknown-unknown=1.96
    fi
    export PATH=$toolchain/bin:$PATH
fi
