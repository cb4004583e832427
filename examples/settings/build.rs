fn main() -> anyhow::Result<()> {
    mimico_build::compile("settings.mim")
}
