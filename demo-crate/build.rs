fn main() -> anyhow::Result<()> {
    mimico_build::compile("../grammars/c.mim")?;
    mimico_build::compile("../grammars/expr.mim")?;
    mimico_build::compile("../grammars/java.mim")?;
    mimico_build::compile("../grammars/json.mim")?;
    mimico_build::compile("../grammars/json-lines.mim")?;
    mimico_build::compile("../grammars/lua.mim")?;
    mimico_build::compile("src/logic/notations.mim")?;
    mimico_build::compile("../grammars/python.mim")?;
    mimico_build::compile("../grammars/toml.mim")?;
    Ok(())
}
