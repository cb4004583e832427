fn main() -> anyhow::Result<()> {
    mimico_build::compile("calculator.mim")
}
