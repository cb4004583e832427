fn main() -> anyhow::Result<()> {
    mimico_build::compile("jsonc.mim")
}
