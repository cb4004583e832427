fn main() -> anyhow::Result<()> {
    mimico_build::compile("rfc3986.abnf")?;
    mimico_build::compile("parts.mim")
}
